namespace EitPlugin;

/// <summary>Marks the dictionary that takes those keys of a table which are not its own, for a script or a plugin to check.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OtherKeysAttribute : Attribute;
