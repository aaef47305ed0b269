<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:a="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <channel>
    <title>Harbour notes</title>
    <link>https://example.com/notes</link>
    <a:link href="https://example.com/notes/feed.xml" rel="self"/>
    <item>
      <title>Tides &amp; moorings</title>
      <dc:creator>Harbour office</dc:creator>
      <category>tides</category>
      <pubDate>Tue, 03 Mar 2026 09:30:00 GMT</pubDate>
      <description><![CDATA[<p>High water is at 06:12.</p>]]></description>
      <body xmlns="http://www.w3.org/1999/xhtml"><p>Berths <em>4 and 5</em> are closed.</p></body>
    </item>
  </channel>
</rss>
