<?xml version="1.0" encoding="utf-8"?>
<Ledger xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <Amounts>
    <decimal>79228162514264337593543950335</decimal>
    <decimal>-79228162514264337593543950335</decimal>
    <decimal>0.0000000000000000000000000001</decimal>
    <decimal>19.90</decimal>
    <decimal>1234567890.123456789012345678</decimal>
  </Amounts>
  <Key>0f8fad5b-d9cb-469f-a165-70867728950e</Key>
  <Spans>
    <TimeSpan>P1DT2H3M4.0000001S</TimeSpan>
    <TimeSpan>PT0S</TimeSpan>
    <TimeSpan>-P10675199DT2H48M5.4775808S</TimeSpan>
  </Spans>
</Ledger>