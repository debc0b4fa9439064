<Project>
  <!-- The project stands alone, whatever folder it lies in. -->
  <PropertyGroup>
    <ImportDirectoryBuildProps>false</ImportDirectoryBuildProps>
    <ImportDirectoryPackagesProps>false</ImportDirectoryPackagesProps>
  </PropertyGroup>
  <Import Project="Sdk.props" Sdk="Microsoft.NET.Sdk" />

  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <Nullable>enable</Nullable>
    <ImplicitUsings>enable</ImplicitUsings>
    <Optimize>true</Optimize>
    <!-- Copies the packages that you add beside the plugin, where eit finds them. -->
    <EnableDynamicLoading>true</EnableDynamicLoading>
    <!-- Where eit is installed. -->
    <EitFolder Condition="'$(EitFolder)' == ''">EIT_FOLDER</EitFolder>
  </PropertyGroup>

  <!-- eit supplies these two when it runs the plugin, so they are not copied. -->
  <ItemGroup>
    <Reference Include="EitPlugin.Abstractions" HintPath="$(EitFolder)/EitPlugin.Abstractions.dll" Private="false" />
    <Reference Include="EitPlugin.Numerics" HintPath="$(EitFolder)/EitPlugin.Numerics.dll" Private="false" />
  </ItemGroup>

  <Target Name="FindEit" BeforeTargets="ResolveAssemblyReferences" Condition="!Exists('$(EitFolder)/EitPlugin.Abstractions.dll')">
    <Error Text="eit is no longer in $(EitFolder). Set EitFolder in this file to the folder above the one that 'eit plugins' calls built in." />
  </Target>
  <Import Project="Sdk.targets" Sdk="Microsoft.NET.Sdk" />
</Project>
