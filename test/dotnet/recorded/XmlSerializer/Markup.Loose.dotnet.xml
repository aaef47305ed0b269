<?xml version="1.0" encoding="utf-8"?>
<Loose xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <Values>
    <anyType xsi:type="xsd:string">text</anyType>
    <anyType xsi:type="xsd:int">7</anyType>
    <anyType xsi:type="xsd:double">1.5</anyType>
    <anyType xsi:type="xsd:long">9223372036854775807</anyType>
    <anyType xsi:type="xsd:boolean">true</anyType>
    <anyType xsi:type="xsd:dateTime">1969-07-20T20:17:40.123Z</anyType>
    <anyType xsi:nil="true" />
  </Values>
  <Either xsi:type="xsd:string">5</Either>
</Loose>