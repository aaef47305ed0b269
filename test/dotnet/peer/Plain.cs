// The twin of models/plain.ts: classes with no attributes, for Json.NET and JavaScriptSerializer.
using System;
using System.Collections.Generic;
using Zoo;
using Zoo.Pets;

namespace Zoo
{
    public enum Diet { Plants, Meat = 3 }

    public abstract class Animal { public long Id; public string Name; }

    public class Mammal : Animal { public Diet Diet; }

    public class Crate<T> : Animal { public T Content; }

    public class Park
    {
        public Animal Star, Nobody;
        public Mammal Mascot;
        public List<Animal> Animals, Empty;
        public Animal[] Row;
        public IList<string> Signs;
        public List<List<int?>> Grid;
        public Dictionary<string, Animal> ByName;
        public Dictionary<int, string> Gates;
        public Dictionary<Diet, double> Rations;
        public Dictionary<string, object> Notes;
        public byte[] Logo;
        public Guid Key;
        public decimal Fee;
        public DateTime Opened, Precise, Local;
        public DateTime? Closed;
        public DateTimeOffset Zoned;
    }

    public class Keeper
    {
        public string Name;
        public Keeper Boss;
        public List<Keeper> Team;
        public Animal Favourite;
    }

    public class Roster { public List<Keeper> Day, Night; public Dictionary<string, Keeper> Keys, SpareKeys; }
}

namespace Zoo.Pets
{
    public class Dog : Mammal { public List<string> Tricks; }
}

namespace Shop
{
    public class Person
    {
        public long Id;
        public string Name, Nickname;
        public DateTime Born;
        public Diet Diet;
        public byte[] Photo;
        public List<Person> Children;
        public Dictionary<string, int> Scores;
    }

    public class Customer : Person { public decimal Credit; }
}

public static class Plain
{
    static readonly DateTime Landing = new DateTime(1969, 7, 20, 20, 17, 40, 123, DateTimeKind.Utc);

    static Mammal Gnu() => new Mammal { Id = long.MinValue, Name = "Gnu" };

    public static Animal Rex() => new Dog { Id = 9007199254740993, Name = "Réx 犬 🐕", Diet = Diet.Meat, Tricks = new List<string> { "sit" } };

    public static List<Animal> Animals() => new List<Animal> { Rex(), Gnu(), null, new Crate<string> { Id = 1, Content = "hay" } };

    public static Dictionary<string, Animal> ByName() => new Dictionary<string, Animal> { { "rex", Rex() } };

    [Rounded]
    public static Park Park() => new Park
    {
        Star = Rex(), Mascot = Gnu(), Animals = Animals(), Empty = new List<Animal>(), Row = new[] { Rex() },
        Signs = new List<string> { "<exit>" }, Grid = new List<List<int?>> { new List<int?> { 1, null }, new List<int?>() },
        ByName = ByName(), Gates = new Dictionary<int, string> { { -1, "back" } },
        Rations = new Dictionary<Diet, double> { { Diet.Meat, 2.5 } },
        Notes = new Dictionary<string, object> { { "text", "a" }, { "count", 2L }, { "none", null } },
        Logo = new byte[] { 0, 255 }, Key = new Guid("0f8fad5b-d9cb-469f-a165-70867728950e"), Fee = 19.90m, Opened = Landing,
        Precise = new DateTime(2024, 2, 29, 1, 2, 3, DateTimeKind.Utc).AddTicks(1234567), Local = Landing.AddYears(50).ToLocalTime(),
        Zoned = new DateTimeOffset(Landing).AddTicks(4567).ToOffset(TimeSpan.FromHours(-4)),
    };

    public static Keeper Cycle()
    {
        var boss = new Keeper { Name = "Bo", Favourite = Rex() };
        var ann = new Keeper { Name = "Ann", Boss = boss, Favourite = boss.Favourite, Team = new List<Keeper>() };
        boss.Boss = boss;
        boss.Team = new List<Keeper> { ann, boss, ann };
        return boss;
    }

    /// Collections that are shared, and a cycle that runs through one.
    public static Roster Roster()
    {
        var ann = new Keeper { Name = "Ann" };
        ann.Team = new List<Keeper> { ann };
        var keys = new Dictionary<string, Keeper> { { "gate", ann } };
        return new Roster { Day = ann.Team, Night = ann.Team, Keys = keys, SpareKeys = keys };
    }

    [Rounded]
    public static Shop.Person Person() => new Shop.Person
    {
        Id = 9007199254740993, Name = "Zoë <李> 😀", Born = Landing, Diet = Diet.Meat, Photo = new byte[] { 0, 255 },
        Scores = new Dictionary<string, int> { { "é", 1 } }, Children = People(),
    };

    [Rounded]
    public static List<Shop.Person> People() => new List<Shop.Person>
    {
        new Shop.Customer
        {
            Id = 2, Name = "Ann", Born = Landing.AddYears(50), Credit = 19.90m,
            Children = new List<Shop.Person>(), Scores = new Dictionary<string, int>(),
        },
    };
}
