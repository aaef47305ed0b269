// The twin of models/graphs.ts: data contracts that share objects, with z:Id and z:Ref.
using System;
using System.Collections.Generic;
using System.Runtime.Serialization;
using Transit;

namespace Transit
{
    [DataContract, KnownType(typeof(Hub))]
    public class Stop
    {
        [DataMember] public string Name;
        [DataMember] public Stop Next;
    }

    [DataContract]
    public class Hub : Stop { [DataMember] public List<Stop> Links; }

    [DataContract]
    public class Network
    {
        [DataMember] public Stop[] Ends, SameEnds;
        [DataMember] public Dictionary<string, Stop> Index, SameIndex;
        [DataMember] public List<Stop> Inbound, Outbound;
        [DataMember] public Hub Main;
    }

    [DataContract]
    public class Signs
    {
        [DataMember] public string Front, Rear;
        [DataMember] public Dictionary<string, string> Labels;
        [DataMember] public List<string> Sides;
        [DataMember] public object Spare;
    }

    [DataContract]
    public class Twice<T> { [DataMember] public T First, Second; }

    [DataContract]
    public class Carriage { [DataMember] public Carriage[] Train; }

    [DataContract(IsReference = true), KnownType(typeof(Trainer))]
    public class Driver
    {
        [DataMember] public string Name;
        [DataMember] public Driver Relief;
    }

    [DataContract(IsReference = true)]
    public class Trainer : Driver { [DataMember] public List<Driver> Pupils; }

    [CollectionDataContract(IsReference = true)]
    public class Crew : List<Driver> { }

    [DataContract]
    public class Shifts { [DataMember] public Crew Early, Late; }
}

public static class Graphs
{
    /// A ring through a subclass, and a stop that leads to itself.
    public static Stop Ring()
    {
        var (hub, end) = (new Hub { Name = "hub" }, new Stop { Name = "end" });
        hub.Next = new Stop { Name = "halt", Next = hub };
        hub.Links = [end, hub.Next, hub, null, end];
        end.Next = end;
        return hub;
    }

    /// Each kind of collection twice, and one object as its base and as its own class.
    public static Network Network()
    {
        var hub = new Hub { Name = "hub" };
        hub.Links = [hub];
        Stop[] ends = [new Stop { Name = "end" }, hub];
        var index = new Dictionary<string, Stop> { ["H"] = hub };
        return new() { Ends = ends, SameEnds = ends, Index = index, SameIndex = index, Inbound = hub.Links, Outbound = hub.Links, Main = hub };
    }

    /// A root list that its own item leads back to.
    public static List<Stop> Loop()
    {
        var hub = new Hub { Name = "hub" };
        return hub.Links = [hub, hub];
    }

    /// Equal literals are one object, so all but the first of each are references.
    public static Signs Signs() => new()
    {
        Front = "Zoo", Rear = "Zoo", Labels = new() { ["Zoo"] = "Zoo", ["key"] = "" }, Sides = ["key", "", null, "Zoo"], Spare = "Zoo",
    };

    static Twice<T> Twice<T>(T value) => new() { First = value, Second = value };

    public static Twice<byte[]> Bytes() => Twice<byte[]>([0, 255]);
    public static Twice<Uri> Links() => Twice(new Uri("https://example.com/a"));
    public static Twice<HashSet<string>> Sets() => Twice<HashSet<string>>(["a"]);
    public static Twice<Dictionary<string, string>> Records() => Twice(new Dictionary<string, string> { ["a"] = "a" });
    public static Twice<object> Boxes() => Twice<object>(7);
    public static Twice<object> Words() => Twice<object>("7");
    // The same, for twins that declare a union.
    public static Twice<object> EitherBoxes() => Boxes();
    public static Twice<object> EitherWords() => Words();

    /// .NET must make the array before its item.
    public static Carriage[] Train()
    {
        var carriage = new Carriage();
        return carriage.Train = [carriage];
    }

    public static Driver Loner() => new() { Name = "Cy" };

    public static Driver Drivers()
    {
        var trainer = new Trainer { Name = "Bo" };
        var pupil = new Driver { Name = "Ann", Relief = trainer };
        (trainer.Relief, trainer.Pupils) = (trainer, [pupil, null, pupil]);
        return trainer;
    }

    public static Shifts Shifts()
    {
        Crew crew = [Drivers()];
        return new() { Early = crew, Late = crew };
    }
}
