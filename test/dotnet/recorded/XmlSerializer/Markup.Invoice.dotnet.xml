<?xml version="1.0" encoding="utf-8"?>
<invoice xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema" xmlns="urn:invoices">
  <Seller xmlns:q1="urn:banks" xsi:type="q1:Lender" p6:Code="X" xmlns:p6="urn:codes">
    <Name xmlns="urn:parties">Crédit</Name>
    <Number xmlns="urn:parties">9223372036854775807</Number>
    <q1:Branches>
      <q1:string>north</q1:string>
    </q1:Branches>
  </Seller>
  <Remark xmlns="urn:notes">paid</Remark>
  <Parties>
    <Party>
      <Name xmlns="urn:parties">Ann</Name>
    </Party>
    <Party xmlns:q2="urn:banks" xsi:type="q2:Lender" p7:Code="X" xmlns:p7="urn:codes">
      <Name xmlns="urn:parties">Crédit</Name>
      <Number xmlns="urn:parties">9223372036854775807</Number>
      <q2:Branches>
        <q2:string>north</q2:string>
      </q2:Branches>
    </Party>
  </Parties>
  <Payers>
    <Payer>
      <Name xmlns="urn:parties">Ann</Name>
    </Payer>
    <Payer xmlns:q3="urn:banks" xsi:type="q3:Lender" p7:Code="X" xmlns:p7="urn:codes">
      <Name xmlns="urn:parties">Crédit</Name>
      <Number xmlns="urn:parties">9223372036854775807</Number>
      <q3:Branches>
        <q3:string>north</q3:string>
      </q3:Branches>
    </Payer>
  </Payers>
  <Witness>
    <Name xmlns="urn:parties">Ann</Name>
  </Witness>
  <Witness xmlns:q4="urn:banks" xsi:type="q4:Lender" p6:Code="X" xmlns:p6="urn:codes">
    <Name xmlns="urn:parties">Crédit</Name>
    <Number xmlns="urn:parties">9223372036854775807</Number>
    <q4:Branches>
      <q4:string>north</q4:string>
    </q4:Branches>
  </Witness>
</invoice>