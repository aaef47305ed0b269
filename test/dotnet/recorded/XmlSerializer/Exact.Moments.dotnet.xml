<?xml version="1.0" encoding="utf-8"?>
<Moments xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <Local>2024-02-29T01:02:03.1234567+05:30</Local>
  <Unspecified>2024-02-29T01:02:03.1234567</Unspecified>
  <Utc>2024-02-29T01:02:03.1234567Z</Utc>
  <Zoned>2024-02-29T01:02:03.1234567-03:30</Zoned>
</Moments>