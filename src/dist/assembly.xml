<?xml version="1.0" encoding="UTF-8"?>
<!-- The archive that runs with only a JDK. The launcher and its tests use the unpacked form. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>dir</format>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>pond</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/dist/THIRD-PARTY.md</source>
    </file>
    <file>
      <source>src/dist/warm-up.toml</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <includes>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>cases/**</include>
        <include>docs/**</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
    </dependencySet>
  </dependencySets>
</assembly>
