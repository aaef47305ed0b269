// JavaScriptSerializer was never ported from the .NET Framework, so it runs on Mono.
using System;
using System.Collections.Generic;
using System.Web.Script.Serialization;

static class Serializers
{
    public static Dictionary<string, string> ReadRequest(string line) => new JavaScriptSerializer().Deserialize<Dictionary<string, string>>(line);

    public static string WriteReply(object reply) => new JavaScriptSerializer().Serialize(reply);

    /// As a script service replies: the value under "d", and each class's full name in "__type".
    public static Serializer Named(string name, Type type)
    {
        if (name != "Asmx") throw new ArgumentException("No serializer is named " + name);
        var serializer = new JavaScriptSerializer(new FullNames());
        var reply = typeof(Reply<>).MakeGenericType(type);
        var deserialize = serializer.GetType().GetMethod("Deserialize", new[] { typeof(string) }).MakeGenericMethod(reply);
        return new Serializer
        {
            Write = value => serializer.Serialize(new Dictionary<string, object> { { "d", value } }),
            Read = text => reply.GetField("d").GetValue(deserialize.Invoke(serializer, new[] { text })),
        };
    }

    public class Reply<T> { public T d = default(T); }

    class FullNames : JavaScriptTypeResolver
    {
        public override Type ResolveType(string id) => Type.GetType(id, true);
        public override string ResolveTypeId(Type type) => type.Assembly == GetType().Assembly ? type.FullName : null;
    }
}
