namespace EitPlugin;

/// <summary>A plugin threw, or returned what its contract forbids. The message names the plugin, its origin and the cause.</summary>
/// <param name="message">The plugin and the cause.</param>
/// <param name="inner">What the plugin threw.</param>
public sealed class PluginException(string message, Exception? inner = null) : Exception(message, inner);
