namespace EitPlugin.Verification;

/// <summary>The outcome of one test of one plugin.</summary>
/// <param name="Plugin">Its kind and name.</param>
/// <param name="Test">What was tested.</param>
/// <param name="Passed">Null for a test that does not apply, or a figure that is only for information.</param>
/// <param name="Detail">What was measured.</param>
internal sealed record Finding(string Plugin, string Test, bool? Passed, string Detail);
