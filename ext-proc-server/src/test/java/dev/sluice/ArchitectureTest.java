package dev.sluice;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.sluice.policy.Mode;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses ALL = module("/(filters|redis|ext-proc-server)/target/");
  private static final JavaClasses ENGINE = module("/filters/target/");
  private static final JavaClasses REDIS = module("/redis/target/");

  private static JavaClasses module(String location) {
    return new ClassFileImporter()
        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
        .withImportOption(candidate -> candidate.matches(Pattern.compile(".*" + location + ".*")))
        .importPackages("dev.sluice");
  }

  @Test
  void engineKnowsNoGrpcRedisFilesOrSockets() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.grpc..",
            "io.envoyproxy..",
            "io.lettuce..",
            "io.netty..",
            "java.nio.file..",
            "java.nio.channels..",
            "java.net..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.(File|RandomAccessFile).*")
        .check(ENGINE);
  }

  @Test
  void modulesDependOnlyDownwards() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packagesBeyond(ENGINE))
        .check(ENGINE);
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packagesBeyond(ENGINE, REDIS))
        .check(REDIS);
  }

  @Test
  void packagesFormNoCycles() {
    slices().matching("dev.sluice.(*)..").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void packagesAreNamedForTheDomain() {
    noClasses().should().resideInAnyPackage("..util..", "..model..", "..impl..").check(ALL);
  }

  @Test
  void filtersKnowNothingOfMonitorMode() {
    noClasses()
        .that()
        .resideInAPackage("dev.sluice.filter")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Mode.class)
        .check(ENGINE);
  }

  private static String[] packagesBeyond(JavaClasses... modules) {
    Set<String> beyond = new TreeSet<>();
    ALL.forEach(type -> beyond.add(type.getPackageName()));
    Stream.of(modules)
        .forEach(module -> module.forEach(type -> beyond.remove(type.getPackageName())));
    assertThat(beyond).contains("dev.sluice.extproc");
    return beyond.toArray(String[]::new);
  }
}
