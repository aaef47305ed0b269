// The twin of models/packed.ts.
using System;
using System.Collections.Generic;
using MessagePack;
using Freight;

namespace Freight
{
    public enum State { New = 0, Sent = 200 }

    [MessagePackObject(keyAsPropertyName: true)]
    public class Parcel
    {
        public long Id;
        public ulong Serial;
        public short Floor;
        public string Label, Note;
        public double Weight, Whole;
        public float Ratio;
        public decimal Price;
        public bool IsFragile;
        public Guid Key;
        public DateTime SentAt, FoundedAt;
        public byte[] Seal;
        public State State;
        public int? Shelf;
        public Dictionary<int, string> Stops;
        public Dictionary<bool, List<double>> Checks;
        public List<Scan> Scans;
    }

    [MessagePackObject]
    public class Scan
    {
        [Key(0)] public string Place;
        [Key(1)] public DateTime At;
        [Key(3)] public long Count;
        [Key(4)] public Scan Next;
    }
}

public static class Packed
{
    public static Scan Scan() => new Scan
    {
        Place = "Dock", At = DateTime.UnixEpoch.AddSeconds(5), Count = 1L << 40,
        Next = new Scan { Place = "", At = DateTime.UnixEpoch.AddMilliseconds(1), Count = -1 },
    };

    public static Parcel Parcel() => new Parcel
    {
        Id = long.MinValue, Serial = ulong.MaxValue, Floor = -200, Label = "Réx 犬 🐕", Weight = 0.1, Whole = 3, Ratio = 0.25f,
        Price = 19.90m, IsFragile = true, Key = new Guid("0f8fad5b-d9cb-469f-a165-70867728950e"),
        SentAt = new DateTime(2019, 7, 20, 20, 17, 40, 123, DateTimeKind.Utc),
        FoundedAt = new DateTime(1, 1, 1, 0, 0, 0, DateTimeKind.Utc),
        Seal = new byte[] { 0, 255 }, State = State.Sent,
        Stops = new Dictionary<int, string> { [-1] = "a", [70000] = "b" },
        Checks = new Dictionary<bool, List<double>> { [true] = new List<double> { 1.5, double.PositiveInfinity } },
        Scans = new List<Scan> { Scan() },
    };
}
