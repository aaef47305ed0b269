using System;

/// One serializer with its options, for one declared type.
class Serializer
{
    public Func<object, string> Write;
    public Func<string, object> Read;
}
