<?xml version="1.0" encoding="utf-8"?>
<Calendar xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <Day>2024-02-29</Day>
  <FirstDay>0001-01-01</FirstDay>
  <Holidays>
    <dateOnly>9999-12-31</dateOnly>
  </Holidays>
  <LastTick>23:59:59.9999999</LastTick>
  <Noon>12:00:00</Noon>
</Calendar>