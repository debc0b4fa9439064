using EitPlugin.ArrayStudy;

namespace EitPlugin.Tests;

/// <summary>The first draws of the study in examples/arrays.</summary>
public class PropertyTests
{
    /// <summary>A ring on an exact model, and on a wrong one.</summary>
    public static TheoryData<int> Rings => [0, 6];

    public static TheoryData<int> Others => [.. Enumerable.Range(0, Scenes.Kinds.Count).Except(Rings)];

    /// <summary>On an exact model its rival has fixed electrodes, and on a wrong one the first release's settings.</summary>
    [Theory]
    [MemberData(nameof(Rings))]
    public void TheDefaultImageIsAsGoodAsItsRivals(int kind)
    {
        var scene = Scenes.Kinds[kind].Draw(new Scenes(1000 * kind + 1));
        var (own, rival, warned) = scene.Errors();
        Assert.InRange(own / rival, 0, 1.1);
        Assert.False(warned && scene.WrongModel is null, "an exact model must give no warning");
    }

    [Theory]
    [Trait("Category", "Long")]
    [MemberData(nameof(Others))]
    public void SoIsThatOfOtherArrays(int kind) => TheDefaultImageIsAsGoodAsItsRivals(kind);

    [Fact]
    [Trait("Category", "Long")]
    public void OnWrongShapesItIsNoWorseOnTheWhole()
    {
        var (kind, (_, _, draw)) = Scenes.Kinds.Index().Single(entry => entry.Item.Name.Contains("taken for a disk"));
        var errors = Enumerable.Range(2, 4).Select(k => draw(new Scenes(1000 * kind + k)).Errors()).ToArray();
        Assert.InRange(errors.Sum(error => error.Default), 0, errors.Sum(error => error.Rival));
    }
}
