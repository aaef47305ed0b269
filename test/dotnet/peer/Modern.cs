// The twin of models/modern.ts, for System.Text.Json.
using System;
using System.Collections.Generic;
using System.Text.Json.Serialization;
using Post;

namespace Post
{
    public enum Speed { Standard, NextDay = 5, ByAir = -1 }

    [JsonConverter(typeof(JsonStringEnumConverter<Stage>))]
    public enum Stage { Sorted, [JsonStringEnumMemberName("on-the-way")] OnTheWay }

    public record Address(string Street, int? Floor = null);

    public class Order
    {
        public long OrderId { get; set; }
        public required string CustomerName { get; init; }
        [JsonPropertyName("e-mail")] public string Email { get; set; }
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] public string Note { get; set; }
        public Address ShipTo { get; set; }
        public Speed Speed { get; set; }
        public bool IsPaid { get; set; }
        public double Weight { get; set; }
        public decimal Total { get; set; }
        public char Zone { get; set; }
        public DateTime PlacedAt { get; set; }
        public Uri Tracking { get; set; }
        public byte[] Label { get; set; }
        public HashSet<string> Marks { get; set; }
        public Dictionary<string, int> StockBySku { get; set; }
    }

    public class Readings
    {
        [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)] public double[] Values { get; set; }
        [JsonNumberHandling(JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString)] public long Serial { get; set; }
        public Int128 Wide { get; set; }
    }

    [JsonDerivedType(typeof(Parcel), "parcel"), JsonDerivedType(typeof(Insured), 2)]
    [JsonDerivedType(typeof(Fragile), "3"), JsonDerivedType(typeof(Sack), -4)]
    public class Parcel { public int Grams { get; set; } }

    public class Insured : Parcel { public long Value { get; set; } }

    public class Fragile : Insured { }

    public class Sack : Parcel
    {
        public List<Parcel> Contents { get; set; } = [];
        public Payment Postage { get; set; }
    }

    [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
    [JsonDerivedType(typeof(Stamp), "stamp"), JsonDerivedType(typeof(Split), 1)]
    public abstract class Payment { }

    public class Stamp : Payment { public int Cents { get; set; } }

    public class Split : Payment { public Payment[] Parts { get; set; } }

    public class Depot
    {
        public Depot Parent { get; set; }
        public List<Depot> Branches { get; set; } = [];
        public List<Parcel> Held { get; set; } = [];
        public Dictionary<string, Parcel> ByCode { get; set; } = [];
        public Payment Float { get; set; }
    }

    /// A member whose declared type is a subclass.
    public class Claim { public Parcel Found { get; set; } public Insured Lost { get; set; } }

    [JsonDerivedType(typeof(Registered), "registered")]
    public class Letter { public int Sheets { get; set; } }

    [JsonDerivedType(typeof(Registered), "registered")]
    public class Registered : Letter { }

    public class Receipt { public Registered Sent { get; set; } public Letter Copy { get; set; } }

    public record struct Size(int Width, int Height);

    public class Box { public Size Outer { get; set; } public Address From { get; set; } public Address To { get; set; } }

    public class Docket
    {
        [JsonPropertyOrder(1), Newtonsoft.Json.JsonProperty(Order = 1)] public int Checksum { get; set; }
        public int Body { get; set; }
        [JsonPropertyOrder(-2), Newtonsoft.Json.JsonProperty(Order = -2)] public int Version { get; set; }
    }

    public class Routes
    {
        public Speed Speed { get; set; }
        public Speed? NoSpeed { get; set; }
        public List<Speed> Speeds { get; set; }
        public Stage Stage { get; set; }
    }

    public class Tables
    {
        public Dictionary<Speed, int> BySpeed { get; set; }
        public Dictionary<Stage, int> ByStage { get; set; }
        public Dictionary<Access.Rights, int> ByRights { get; set; }
        public Dictionary<int, string> ByInt { get; set; }
        public Dictionary<long, string> ByLong { get; set; }
        public Dictionary<Guid, int> ByGuid { get; set; }
        public Dictionary<DateOnly, int> ByDay { get; set; }
        public Dictionary<int, Dictionary<Speed, Parcel>> Nested { get; set; }
    }
}

public static class Modern
{
    static Insured Insured() => new() { Grams = 5, Value = 9007199254740993 };

    [Rounded]
    public static Order Order() => new()
    {
        OrderId = 9007199254740993, CustomerName = "Zoë <李> 😀 'a' + \"b\"", ShipTo = new("High St"), Speed = Speed.NextDay,
        IsPaid = true, Weight = 1.5e-9, Total = 19.90m, Zone = 'é',
        PlacedAt = new DateTime(1969, 7, 20, 20, 17, 40, 123, DateTimeKind.Utc), Tracking = new("https://example.com/a?b=c&d"),
        Label = [0, 251, 255], Marks = ["up"], StockBySku = new() { ["PenBlue"] = 1 },
    };

    public static Readings Readings() => new()
    {
        Values = [double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1e300], Serial = long.MinValue, Wide = Int128.MaxValue,
    };

    public static Parcel Sack() => new Sack
    {
        Contents = [new Parcel(), Insured(), new Fragile(), null, new Sack { Contents = [Insured()] }],
        Postage = new Split { Parts = [new Stamp { Cents = 5 }, new Split { Parts = [] }] },
    };

    public static List<Parcel> Parcels() => [new Parcel(), Insured(), new Fragile()];

    /// Shared objects of each kind of discriminator, shared collections, and cycles through both.
    public static Depot Depot()
    {
        var (insured, fragile, stamp) = (Insured(), new Fragile(), new Stamp { Cents = 5 });
        var sack = new Sack { Postage = new Split { Parts = [stamp, stamp] } };
        sack.Contents = [sack, insured, fragile];
        var depot = new Depot { Held = [insured, sack, fragile], ByCode = new() { ["S"] = sack }, Float = stamp };
        depot.Branches = [new Depot { Parent = depot, Held = depot.Held, ByCode = depot.ByCode }];
        return depot;
    }

    public static Claim Claim() => new() { Found = Insured(), Lost = Insured() };

    public static Receipt Receipt()
    {
        var letter = new Registered { Sheets = 2 };
        return new() { Sent = letter, Copy = letter };
    }

    public static Letter Letter() => new() { Sheets = 1 };

    public static Box Box()
    {
        var home = new Address("High St", 2);
        return new() { Outer = new(3, 4), From = home, To = home };
    }

    public static Docket Docket() => new() { Checksum = 3, Body = 2, Version = 1 };

    public static Routes Routes() => new() { Speed = Speed.NextDay, Speeds = [Speed.Standard, Speed.ByAir], Stage = Stage.OnTheWay };

    public static Tables Tables() => new()
    {
        BySpeed = new() { [Speed.NextDay] = 1, [Speed.ByAir] = 2 }, ByStage = new() { [Stage.OnTheWay] = 3 },
        ByRights = new() { [Access.Rights.Read | Access.Rights.Delete] = 4, [Access.Rights.None] = 5 },
        ByInt = new() { [int.MinValue] = "least", [0] = null }, ByLong = new() { [long.MaxValue] = "most" },
        ByGuid = new() { [new Guid("0f8fad5b-d9cb-469f-a165-70867728950e")] = 6 }, ByDay = new() { [new DateOnly(2024, 2, 29)] = 7 },
        Nested = new() { [1] = new() { [Speed.Standard] = Insured() } },
    };
}
