// The serializers of today's .NET. ../asmx/Serializers.cs takes this file's place on Mono.
using System;
using System.Collections.Generic;
using System.IO;
using System.Runtime.Serialization;
using System.Runtime.Serialization.Json;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml;
using System.Xml.Serialization;
using NewtonsoftJson = Newtonsoft.Json;

static class Serializers
{
    public static Dictionary<string, string> ReadRequest(string line) => JsonSerializer.Deserialize<Dictionary<string, string>>(line);

    public static string WriteReply(object reply) => JsonSerializer.Serialize(reply);

    /// Options follow the name, after hyphens: "XmlSerializer-parties" has the default namespace urn:parties.
    public static Serializer Named(string name, Type type) => name.Split('-') switch
    {
        ["DataContract"] => Of(new DataContractSerializer(type)),
        ["DataContractGraph"] => Of(new DataContractSerializer(type, new DataContractSerializerSettings { PreserveObjectReferences = true })),
        ["DataContractJson"] => Of(new DataContractJsonSerializer(type)),
        ["XmlSerializer"] => Of(new XmlSerializer(type)),
        ["XmlSerializer", var space] => Of(new XmlSerializer(type, "urn:" + space)),
        ["JsonNet", var names, var references, .. var rest] => JsonNet(type, names, references, rest),
        ["SystemTextJson", .. var options] => SystemTextJson(type, options),
        ["MessagePack"] => InBase64(type),
        _ => throw new ArgumentException("No serializer is named " + name),
    };

    /// "JsonNet-Auto-All" has that TypeNameHandling and PreserveReferencesHandling.
    static Serializer JsonNet(Type type, string names, string references, string[] options)
    {
        var settings = new NewtonsoftJson.JsonSerializerSettings
        {
            TypeNameHandling = Enum.Parse<NewtonsoftJson.TypeNameHandling>(names),
            PreserveReferencesHandling = Enum.Parse<NewtonsoftJson.PreserveReferencesHandling>(references),
        };
        foreach (var option in options)
        {
            if (option == "Full") settings.TypeNameAssemblyFormatHandling = NewtonsoftJson.TypeNameAssemblyFormatHandling.Full;
            else if (option == "Names") settings.Converters.Add(new NewtonsoftJson.Converters.StringEnumConverter());
            else throw new ArgumentException("Json.NET has no option " + option);
        }
        return new Serializer
        {
            Write = value => NewtonsoftJson.JsonConvert.SerializeObject(value, type, settings),
            Read = text => NewtonsoftJson.JsonConvert.DeserializeObject(text, type, settings),
        };
    }

    /// An option that is not listed here is the name of a JsonNamingPolicy.
    static Serializer SystemTextJson(Type type, string[] options)
    {
        var settings = new JsonSerializerOptions(options is ["Web", ..] ? JsonSerializerDefaults.Web : JsonSerializerDefaults.General);
        foreach (var option in options)
        {
            if (option == "Preserve") settings.ReferenceHandler = ReferenceHandler.Preserve;
            else if (option == "Names") settings.Converters.Add(new JsonStringEnumConverter());
            else if (option == "Fields") settings.IncludeFields = true;
            else if (option == "Quoted") settings.NumberHandling |= JsonNumberHandling.WriteAsString;
            else if (option != "Web") settings.PropertyNamingPolicy = (JsonNamingPolicy)typeof(JsonNamingPolicy).GetProperty(option).GetValue(null);
        }
        return new Serializer
        {
            Write = value => JsonSerializer.Serialize(value, type, settings),
            Read = text => JsonSerializer.Deserialize(text, type, settings),
        };
    }

    static Serializer InBase64(Type type) => new Serializer
    {
        Write = value => Convert.ToBase64String(MessagePack.MessagePackSerializer.Serialize(type, value)),
        Read = text => MessagePack.MessagePackSerializer.Deserialize(type, Convert.FromBase64String(text)),
    };

    static Serializer Of(XmlObjectSerializer serializer) => OfStreams(serializer.WriteObject, serializer.ReadObject);

    static Serializer Of(XmlSerializer serializer) => OfStreams(
        (stream, value) => serializer.Serialize(new StreamWriter(stream, new UTF8Encoding(false)), value),
        stream => serializer.Deserialize(XmlReader.Create(stream)));

    static Serializer OfStreams(Action<Stream, object> write, Func<Stream, object> read) => new Serializer
    {
        Write = value =>
        {
            var stream = new MemoryStream();
            write(stream, value);
            return Encoding.UTF8.GetString(stream.ToArray());
        },
        Read = text => read(new MemoryStream(Encoding.UTF8.GetBytes(text))),
    };
}
