<?xml version="1.0" encoding="utf-8"?>
<ArrayOfItem xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <Item xsi:type="Atlas" Id="9007199254740993" Cover="hard-back">
    <Title xml:lang="ja">地図 &lt;&amp;&gt; 🗺</Title>
    <Maps xsi:nil="true" />
  </Item>
  <Item xsi:type="Book" Id="-1" Cover="Paper" />
  <Item xsi:nil="true" />
</ArrayOfItem>