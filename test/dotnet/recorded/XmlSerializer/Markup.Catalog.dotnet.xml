<?xml version="1.0" encoding="utf-8"?>
<Catalog xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema" Key="0f8fad5b-d9cb-469f-a165-70867728950e">
  <Name>Bücher</Name>
  <Nil xsi:nil="true" />
  <Opened>1969-07-20T20:17:40.123Z</Opened>
  <Day>1969-07-20</Day>
  <Fee>0.00000012</Fee>
  <Limit>INF</Limit>
  <Logo>AP8=</Logo>
  <Hash>ABCD</Hash>
  <Featured xsi:type="Atlas" Id="9007199254740993" Cover="hard-back">
    <Title xml:lang="ja">地図 &lt;&amp;&gt; 🗺</Title>
    <Maps xsi:nil="true" />
  </Featured>
  <Items>
    <Item xsi:type="Atlas" Id="9007199254740993" Cover="hard-back">
      <Title xml:lang="ja">地図 &lt;&amp;&gt; 🗺</Title>
      <Maps xsi:nil="true" />
    </Item>
    <Item xsi:type="Book" Id="-1" Cover="Paper" />
    <Item xsi:nil="true" />
  </Items>
  <Labels>
    <Label>a</Label>
    <Label>b</Label>
  </Labels>
  <Empty />
  <Counts>
    <int>1</int>
    <int xsi:nil="true" />
  </Counts>
  <Grid>
    <ArrayOfDouble>
      <double>1</double>
      <double>2</double>
    </ArrayOfDouble>
    <ArrayOfDouble />
  </Grid>
  <Covers>
    <Cover>hard-back</Cover>
  </Covers>
  <Author>Ann</Author>
  <Author>Bo</Author>
  <Note>a</Note>
  <Loan Due="1969-07-20T20:17:40.123Z" />
  <Note>b</Note>
  <History>
    <Loan Due="1969-07-20T20:17:40.123Z" />
    <Note>c</Note>
  </History>
</Catalog>