// The twin of models/markup.ts, for XmlSerializer.
using System;
using System.Collections.Generic;
using System.Xml.Serialization;
using Library;

namespace Library
{
    public enum Cover { Paper, [XmlEnum("hard-back")] Hard }

    public class Title
    {
        [XmlAttribute("lang", Namespace = "http://www.w3.org/XML/1998/namespace")] public string Language;
        [XmlText] public string Text;
    }

    [XmlInclude(typeof(Book)), XmlInclude(typeof(Atlas))]
    public abstract class Item { [XmlAttribute] public long Id; }

    public class Book : Item { [XmlAttribute] public Cover Cover; public Title Title; }

    public class Atlas : Book { public int? Maps; }

    public class Note { [XmlText] public string Text; }

    public class Loan { [XmlAttribute] public DateTime Due; }

    public class Catalog
    {
        [XmlAttribute] public Guid Key;
        public string Name, Absent;
        [XmlElement(IsNullable = true)] public string Nil;
        public DateTime Opened;
        [XmlElement(DataType = "date")] public DateTime Day;
        public decimal Fee;
        public double Limit;
        public byte[] Logo;
        [XmlElement(DataType = "hexBinary")] public byte[] Hash;
        public Item Featured;
        public List<Item> Items;
        [XmlArray("Labels"), XmlArrayItem("Label")] public List<string> Tags;
        public List<string> Empty;
        public List<int?> Counts;
        public List<List<double>> Grid;
        public List<Cover> Covers;
        [XmlElement("Author")] public List<string> Authors;
        [XmlElement("Editor")] public List<string> Editors;
        [XmlElement(typeof(Note)), XmlElement(typeof(Loan))] public List<object> Events;
        [XmlArrayItem(typeof(Note)), XmlArrayItem(typeof(Loan))] public List<object> History;
    }

    public class Loose { public List<object> Values; public object Either; }

    [XmlType(Namespace = "urn:parties"), XmlInclude(typeof(Company)), XmlInclude(typeof(Bank))]
    public class Party { public string Name; }

    [XmlType(Namespace = "urn:parties")]
    public class Company : Party { public long Number; }

    [XmlType("Lender", Namespace = "urn:banks")]
    public class Bank : Company { [XmlAttribute(Namespace = "urn:codes")] public string Code; public List<string> Branches; }

    [XmlRoot("invoice", Namespace = "urn:invoices")]
    public class Invoice
    {
        public Party Seller;
        [XmlElement(Namespace = "urn:notes")] public string Remark;
        public List<Party> Parties;
        [XmlArrayItem("Payer")] public List<Party> Payers;
        [XmlElement("Witness")] public List<Party> Witnesses;
    }
}

public static class Markup
{
    static readonly DateTime Landing = new DateTime(1969, 7, 20, 20, 17, 40, 123, DateTimeKind.Utc);

    static Party Bank() => new Bank { Name = "Crédit", Number = long.MaxValue, Code = "X", Branches = new List<string> { "north" } };

    public static Item Atlas() => new Atlas { Id = 9007199254740993, Cover = Cover.Hard, Title = new Title { Language = "ja", Text = "地図 <&> 🗺" } };

    public static List<Item> Items() => new List<Item> { Atlas(), new Book { Id = -1 }, null };
    public static List<Note> Notes() => new List<Note> { new Note { Text = "é" } };
    public static List<string> Strings() => new List<string> { "é", "", null };
    public static int[] Ints() => new[] { 1, -2 };
    public static List<Party> Parties() => new List<Party> { new Party { Name = "Ann" }, Bank() };

    [Rounded]
    public static Catalog Catalog() => new Catalog
    {
        Key = new Guid("0f8fad5b-d9cb-469f-a165-70867728950e"), Name = "Bücher", Opened = Landing,
        Day = new DateTime(1969, 7, 20), Fee = 0.00000012m, Limit = double.PositiveInfinity,
        Logo = new byte[] { 0, 255 }, Hash = new byte[] { 171, 205 }, Featured = Atlas(), Items = Items(),
        Tags = new List<string> { "a", "b" }, Empty = new List<string>(), Counts = new List<int?> { 1, null },
        Grid = new List<List<double>> { new List<double> { 1, 2 }, new List<double>() }, Covers = new List<Cover> { Cover.Hard },
        Authors = new List<string> { "Ann", "Bo" }, Editors = new List<string>(),
        Events = new List<object> { new Note { Text = "a" }, new Loan { Due = Landing }, new Note { Text = "b" } },
        History = new List<object> { new Loan { Due = Landing }, new Note { Text = "c" } },
    };

    public static Loose Loose() =>
        new Loose { Values = new List<object> { "text", 7, 1.5, long.MaxValue, true, Landing, null }, Either = "5" };

    public static Invoice Invoice() => new Invoice
    {
        Seller = Bank(), Remark = "paid", Parties = Parties(), Payers = Parties(), Witnesses = Parties(),
    };
}
