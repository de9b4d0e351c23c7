package pond;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which package may use which. Data flows one way: case file, case, stepper, writers. */
class ArchitectureTest {
  /**
   * Each group of packages, and what it may use besides {@code model}. The package {@code pond} is
   * "api".
   */
  private static final Map<String, List<String>> ARROWS =
      arrows(
          """
      model:
      simd:
      mesh:
      method: simd
      parallel: mesh
      physics: simd method mesh parallel
      solver: simd method mesh parallel physics
      api: solver
      io: mesh solver
      app: api simd method mesh parallel solver io
      """);

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(Simulation.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void packagesFollowTheArrows() {
    Set<String> strays = new TreeSet<>();
    for (JavaClass user : PRODUCT) {
      String from = part(user);
      for (var dependency : user.getDirectDependenciesFromSelf()) {
        JavaClass used = dependency.getTargetClass().getBaseComponentType();
        if (used.getName().startsWith("pond.") && !mayUse(from, part(used))) {
          strays.add(user.getName() + " uses " + used.getName());
        }
      }
    }
    assertEquals(Set.of(), strays);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("pond.internal.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void noTwoClassesShareAName() {
    Set<String> names = new HashSet<>();
    List<String> repeated =
        PRODUCT.stream()
            .filter(JavaClass::isTopLevelClass)
            .map(JavaClass::getSimpleName)
            .filter(name -> !name.equals("package-info") && !names.add(name))
            .toList();
    assertEquals(List.of(), repeated);
  }

  @Test
  void onlyTwoPackagesArePublic() {
    classes().should().resideInAnyPackage("pond", "pond.model", "pond.internal..").check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "jdk.incubator.vector, [simd.kernel|method.directions]",
    "picocli, app.cli",
    "org.tomlj, io.casefile",
    "org.jfree, io.plot"
  })
  void aLibraryStaysInItsPackage(String library, String owners) {
    noClasses()
        .that()
        .resideOutsideOfPackage("pond.internal." + owners + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(PRODUCT);
  }

  private static boolean mayUse(String from, String to) {
    return to.equals(from)
        || to.equals("model")
        || ARROWS.getOrDefault(from, List.of()).contains(to);
  }

  private static String part(JavaClass type) {
    String name = type.getPackageName();
    return name.equals("pond") ? "api" : name.replaceFirst("pond\\.(internal\\.)?(\\w+).*", "$2");
  }

  private static Map<String, List<String>> arrows(String table) {
    return table
        .lines()
        .map(line -> List.of(line.split(":? +|:")))
        .collect(Collectors.toMap(List::getFirst, names -> names.subList(1, names.size())));
  }
}
