<?xml version="1.0" encoding="utf-8"?>
<Calendar xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <Day>2024-02-29</Day>
  <FirstDay>0001-01-01</FirstDay>
  <LastTick>23:59:59.9999999</LastTick>
  <Local>2024-02-29T01:02:03.1234567+05:30</Local>
  <Noon>12:00:00</Noon>
  <Unspecified>2024-02-29T01:02:03.1234567</Unspecified>
  <Utc>2024-02-29T01:02:03.1234567Z</Utc>
  <Zoned>2024-02-29T01:02:03.1234567-03:30</Zoned>
</Calendar>