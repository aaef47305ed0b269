// The twin of models/contracts.ts.
using System;
using System.Collections.Generic;
using System.Runtime.Serialization;
using Firm.Core;
using Firm.Staff;

namespace Firm.Core
{
    public enum Level { Junior, Senior = 5 }

    [DataContract(Name = "State", Namespace = "urn:firm:states")]
    public enum Status { [EnumMember(Value = "on-duty")] Active = 1, [EnumMember] Away = 2 }

    [Flags] public enum Rights { Read = 1, Write = 2 }

    [DataContract, KnownType(typeof(Person)), KnownType(typeof(Employee)), KnownType(typeof(Manager))]
    public abstract class Entity { [DataMember] public long Id; }

    [DataContract, KnownType(typeof(Employee)), KnownType(typeof(Manager))]
    public class Person : Entity
    {
        [DataMember] public string Name;
        [DataMember] public DateTime Born;
    }

    [DataContract(Name = "Product", Namespace = "urn:firm:stock")]
    public class Article { [DataMember] public string Sku; }

    [DataContract]
    public class Scalars
    {
        [DataMember] public long Min, Max;
        [DataMember] public ulong Unsigned;
        [DataMember] public double Tiny, Huge;
        [DataMember] public float Ratio;
        [DataMember] public decimal Price;
        [DataMember] public bool Flag;
        [DataMember] public string Text, Empty, Nothing;
        [DataMember] public int? Some, None;
        [DataMember] public DateTime Early, Precise, Local, Unset;
        [DataMember] public DateTimeOffset Zoned;
        [DataMember] public TimeSpan Span;
        [DataMember] public Guid Key;
        [DataMember] public Uri Link;
        [DataMember] public byte[] Bytes, NoBytes;
        [DataMember] public Level Level;
        [DataMember] public Status Status;
        [DataMember] public Level? NoLevel;
    }

    [DataContract]
    public class Ordered
    {
        [DataMember(Order = 2)] public int Alpha;
        [DataMember(Order = 1)] public int Omega, Beta;
        [DataMember(Name = "aardvark")] public int Renamed;
        [DataMember] public int Zebra, URL, Under_score, Uri;
        [DataMember(EmitDefaultValue = false)] public string Absent;
    }

    [DataContract]
    public class Lists
    {
        [DataMember] public List<string> Strings, Empty, Nothing;
        [DataMember] public int[] Ints;
        [DataMember] public HashSet<long> Longs;
        [DataMember] public List<Guid> Guids;
        [DataMember] public List<decimal> Prices;
        [DataMember] public List<DateTime> Dates;
        [DataMember] public List<byte[]> Blobs;
        [DataMember] public List<Level> Levels;
        [DataMember] public List<Status> Statuses;
        [DataMember] public List<List<int>> Grid;
        [DataMember] public List<List<Article>> Shelves;
    }

    [DataContract]
    public class Nullables
    {
        [DataMember] public List<int?> Ints;
        [DataMember] public List<DateTime?> Dates;
        [DataMember] public List<Guid?> Guids;
        [DataMember] public List<Level?> Levels;
        [DataMember] public List<List<bool?>> Grid;
        [DataMember] public Dictionary<string, double?> Scores;
        [DataMember] public Dictionary<string, Status?> Statuses;
    }

    [DataContract]
    public class Dictionaries
    {
        [DataMember] public Dictionary<string, int> Counts, Empty;
        [DataMember] public Dictionary<int, string> Names;
        [DataMember] public Dictionary<int, double> Weights;
        [DataMember] public Dictionary<Guid, string> Labels;
        [DataMember] public Dictionary<long, Person> People;
        [DataMember] public Dictionary<Guid, Article> Articles;
        [DataMember] public Dictionary<Level, bool> Levels;
        [DataMember] public Dictionary<string, List<string>> Groups;
        [DataMember] public Dictionary<string, Dictionary<string, int>> Nested;
        [DataMember] public Dictionary<int, Dictionary<string, double>> Series;
        [DataMember] public List<Dictionary<string, string>> Rows;
    }

    [DataContract, KnownType(typeof(Article)), KnownType(typeof(Person))]
    public class Anything
    {
        [DataMember] public List<object> Values;
        [DataMember] public Dictionary<string, object> Bag;
        [DataMember] public List<object> Known, Either;
    }

    [DataContract]
    public class Typed { [DataMember] public List<object> Values; }

    [DataContract]
    public class Page<T> { [DataMember] public List<T> Items; }

    [DataContract]
    public class LastPage<T> : Page<T> { [DataMember] public int Total; }

    [DataContract(Name = "{1}By{0}{#}")]
    public class Pair<K, V> { [DataMember] public K Left; [DataMember] public V Right; }

    [DataContract, KnownType(typeof(LastPage<Article>))]
    public class Generics
    {
        [DataMember] public List<Page<string>> Words;
        [DataMember] public List<Page<int?>> Numbers;
        [DataMember] public Page<Article> Last;
        [DataMember] public List<Page<Page<Article>>> Books;
        [DataMember] public List<Pair<string, long>> Pairs;
    }

    [CollectionDataContract]
    public class Tags : List<string> { }

    [CollectionDataContract(ItemName = "Entry")]
    public class Stock : List<Article> { }

    [CollectionDataContract]
    public class Prices : Dictionary<string, double> { }

    [DataContract]
    public class Shelf { [DataMember] public Prices Prices; [DataMember] public Tags Tags; [DataMember] public Stock Stock; }

    [CollectionDataContract(ItemName = "Rate", KeyName = "Currency", ValueName = "Factor")]
    public class Rates : Dictionary<string, double> { }

    [CollectionDataContract(KeyName = "Bin", ValueName = "Content")]
    public class Bins : Dictionary<int, Article> { }

    [DataContract]
    public class Store { [DataMember] public Bins Bins; [DataMember] public Rates Rates; }

    [DataContract(Namespace = "")]
    public class Bare { [DataMember] public List<string> Words; [DataMember] public Article Article; }

    [DataContract]
    public class Mixed { [DataMember] public List<Bare> Bares; [DataMember] public Tool Tool; }

    [DataContract, KnownType(typeof(BareTool))]
    public class Tool { [DataMember] public string Name; }

    [DataContract(Namespace = "")]
    public class BareTool : Tool { [DataMember] public string Note; }

    [DataContract]
    public class Account { [DataMember] public Rights Rights; }
}

namespace Firm.Staff
{
    [DataContract, KnownType(typeof(Manager))]
    public class Employee : Person { [DataMember] public Level Level; [DataMember] public string Badge; }

    [DataContract]
    public class Manager : Employee { [DataMember] public List<Person> Reports; }

    [DataContract]
    public class Team
    {
        [DataMember] public Person Lead, Guest, Vacant;
        [DataMember] public Entity Owner;
    }
}

public static class Contracts
{
    static readonly Guid Key = new Guid("0f8fad5b-d9cb-469f-a165-70867728950e");
    static readonly DateTime Landing = new DateTime(1969, 7, 20, 20, 17, 40, 123, DateTimeKind.Utc);

    static Person Zoe() => new Person { Id = 9007199254740993, Name = "Zoë 李 😀", Born = Landing };
    static Employee Ann() => new Employee { Id = 2, Name = "Ann", Born = Landing, Level = Level.Senior, Badge = null };
    static Article Pen() => new Article { Sku = "pen" };

    public static Person Boss() => new Manager
    {
        Id = -3, Name = "Bo", Born = Landing, Badge = "B/1", Reports = new List<Person> { Zoe(), Ann(), null },
    };

    public static Entity Entity() => Zoe();

    public static Team Team() => new Team { Lead = Boss(), Guest = Zoe(), Owner = Ann() };

    [Rounded]
    public static Scalars Scalars() => new Scalars
    {
        Min = long.MinValue, Max = long.MaxValue, Unsigned = ulong.MaxValue, Tiny = 1.5e-9, Huge = -1e300, Ratio = 0.1f,
        Price = 0.00000012m, Flag = true, Text = " <é & \"李\"> \\ / 😀\r\n\t", Empty = "", Some = -7,
        Early = Landing, Precise = new DateTime(2024, 2, 29, 1, 2, 3, DateTimeKind.Utc).AddTicks(1234567),
        Local = Landing.AddYears(50).ToLocalTime(), Unset = new DateTime(0, DateTimeKind.Utc),
        Zoned = new DateTimeOffset(Landing).ToOffset(TimeSpan.FromHours(-4)), Span = new TimeSpan(1, 2, 3, 4), Key = Key,
        Link = new Uri("https://example.com/a?b=c"), Bytes = new byte[] { 0, 127, 255 }, NoBytes = new byte[0],
        Level = Level.Senior, Status = Status.Active,
    };

    public static Ordered Ordered() =>
        new Ordered { Alpha = 1, Omega = 2, Beta = 3, Renamed = 4, Zebra = 5, URL = 6, Under_score = 7, Uri = 8 };

    [Rounded]
    public static Lists Lists() => new Lists
    {
        Strings = Strings(), Empty = new List<string>(), Ints = new[] { 1, -2 }, Longs = new HashSet<long> { long.MaxValue },
        Guids = new List<Guid> { Key }, Prices = new List<decimal> { 19.90m }, Dates = new List<DateTime> { Landing },
        Blobs = new List<byte[]> { new byte[] { 1, 2 }, null }, Levels = new List<Level> { Level.Senior },
        Statuses = new List<Status> { Status.Active, Status.Away },
        Grid = new List<List<int>> { new List<int> { 1, 2 }, new List<int>(), null },
        Shelves = new List<List<Article>> { new List<Article> { Pen() } },
    };

    public static Nullables Nullables() => new Nullables
    {
        Ints = new List<int?> { 1, null }, Dates = new List<DateTime?> { null, Landing }, Guids = new List<Guid?> { Key, null },
        Levels = new List<Level?> { Level.Senior, null }, Grid = new List<List<bool?>> { new List<bool?> { true, null } },
        Scores = new Dictionary<string, double?> { { "a", 0.5 }, { "b", null } },
        Statuses = new Dictionary<string, Status?> { { "a", Status.Away }, { "b", null } },
    };

    public static Dictionaries Dictionaries() => new Dictionaries
    {
        Counts = Counts(), Empty = new Dictionary<string, int>(),
        Names = new Dictionary<int, string> { { -1, "minus" }, { 2, null } },
        Labels = new Dictionary<Guid, string> { { Key, "k" } },
        Weights = new Dictionary<int, double> { { 1, 0.5 } },
        People = new Dictionary<long, Person> { { long.MaxValue, Ann() }, { 0, null } },
        Articles = new Dictionary<Guid, Article> { { Key, Pen() } },
        Levels = new Dictionary<Level, bool> { { Level.Senior, true } },
        Groups = new Dictionary<string, List<string>> { { "g", Strings() } },
        Nested = new Dictionary<string, Dictionary<string, int>> { { "n", Counts() } },
        Series = new Dictionary<int, Dictionary<string, double>> { { 1, new Dictionary<string, double> { { "x", 0.5 } } } },
        Rows = new List<Dictionary<string, string>> { new Dictionary<string, string> { { "k", "v" } } },
    };

    public static Anything Anything() => new Anything
    {
        Values = new List<object> { "text", 7, true, null }, Bag = new Dictionary<string, object> { { "a", "1" }, { "b", 1 } },
        Known = new List<object> { Pen(), Zoe() }, Either = new List<object> { "5", 5, false },
    };

    public static Typed Typed() =>
        new Typed { Values = new List<object> { 1.5, long.MaxValue, Landing, new byte[] { 1 }, double.NegativeInfinity, "" } };

    public static Page<Person> Page() => new Page<Person> { Items = People() };

    public static Generics Generics() => new Generics
    {
        Words = new List<Page<string>> { new Page<string> { Items = new List<string> { "w" } } },
        Books = new List<Page<Page<Article>>>
        {
            new Page<Page<Article>> { Items = new List<Page<Article>> { new Page<Article> { Items = new List<Article> { Pen() } } } },
        },
        Numbers = new List<Page<int?>> { new Page<int?> { Items = new List<int?> { 1, null } } },
        Last = new LastPage<Article> { Items = new List<Article>(), Total = 3 },
        Pairs = new List<Pair<string, long>> { new Pair<string, long> { Left = "l", Right = 1 } },
    };

    public static Shelf Shelf() => new Shelf { Tags = Tags(), Stock = new Stock { Pen() }, Prices = new Prices { { "pen", 1.5 } } };
    public static Tags Tags() => new Tags { "new" };

    public static Store Store() => new Store { Bins = Bins(), Rates = new Rates { { "EUR", 1.5 }, { "JPY", 160 } } };
    public static Bins Bins() => new Bins { { 1, Pen() }, { 2, null } };

    public static Mixed Mixed() => new Mixed
    {
        Bares = new List<Bare> { new Bare { Words = new List<string> { "w" }, Article = Pen() } },
    };

    public static Mixed Tools() => new Mixed { Bares = new List<Bare>(), Tool = new BareTool { Name = "saw", Note = "n" } };

    public static List<Person> People() => new List<Person> { Zoe(), Ann() };
    public static List<Entity> Entities() => new List<Entity> { Ann(), null };
    public static Dictionary<string, Person> Directory() => new Dictionary<string, Person> { { "ann", Ann() } };
    public static List<string> Strings() => new List<string> { "é", "", null };
    public static Dictionary<string, int> Counts() => new Dictionary<string, int> { { "a b", 1 }, { "ü", 2 } };

    // For the tests of what Wireform refuses.
    public static Account Flags() => new Account { Rights = Rights.Read | Rights.Write };

    public static Team Shared()
    {
        var zoe = Zoe();
        return new Team { Lead = zoe, Guest = zoe, Owner = Ann() };
    }
}
