<?xml version="1.0" encoding="utf-8"?>
<ArrayOfParty xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <Party>
    <Name xmlns="urn:parties">Ann</Name>
  </Party>
  <Party xmlns:q1="urn:banks" xsi:type="q1:Lender" p6:Code="X" xmlns:p6="urn:codes">
    <Name xmlns="urn:parties">Crédit</Name>
    <Number xmlns="urn:parties">9223372036854775807</Number>
    <q1:Branches>
      <q1:string>north</q1:string>
    </q1:Branches>
  </Party>
</ArrayOfParty>