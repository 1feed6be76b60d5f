<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <files>
    <file>
      <source>src/archive/sluice</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>../scripts/tool</source>
      <outputDirectory>libexec</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>target/generated-sources/license/THIRD-PARTY.txt</source>
      <fileMode>0644</fileMode>
    </file>
  </files>

  <!-- Modes are stated, so that the builder's umask does not reach users. -->
  <fileSets>
    <fileSet>
      <directory>../scripts</directory>
      <outputDirectory>libexec</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
      <includes>
        <include>launch.sh</include>
        <include>tools/envoy.sh</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>..</directory>
      <outputDirectory/>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
      <includes>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>compose.yaml</include>
        <include>charts/**</include>
        <include>compose/**</include>
        <include>docs/**</include>
        <include>envoy-config/**</include>
        <include>kong/**</include>
      </includes>
      <!-- A chart's templates/tests is its "helm test" hook, and stays. -->
      <excludes>
        <!-- The data_dir, private key included, of an example that was run in place. -->
        <exclude>**/data/**</exclude>
        <exclude>charts/**/*-test.yaml</exclude>
        <exclude>kong/test/**</exclude>
        <exclude>kong/.luacheckrc</exclude>
      </excludes>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <outputDirectory>libexec</outputDirectory>
      <outputFileNameMapping>sluice.jar</outputFileNameMapping>
      <useProjectArtifact>false</useProjectArtifact>
      <fileMode>0644</fileMode>
      <includes>
        <include>dev.sluice:sluice-ext-proc-server</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <!-- Where the jar's manifest looks for them. -->
      <outputDirectory>libexec/lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <fileMode>0644</fileMode>
      <excludes>
        <exclude>dev.sluice:sluice-ext-proc-server</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
