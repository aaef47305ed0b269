<?xml version="1.0" encoding="utf-8"?>
<Grant xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <Both>Read Delete</Both>
  <Composite>Read Write Edit Delete</Composite>
  <Empty>None</Empty>
  <Single>Write</Single>
  <Never />
  <Wide>Friday Leap</Wide>
  <Unset xsi:nil="true" />
  <History>
    <Rights>Edit</Rights>
    <Rights>None</Rights>
    <Rights>Write Delete</Rights>
  </History>
</Grant>