package lispm;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import lispm.memory.Memory;
import lispm.testing.Lispm;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the structure that docs/architecture.md describes. */
class ArchitectureTest {
    /** Lowest first. The packages of one layer stand side by side, and may use each other. */
    private static final List<String> LAYERS = List.of(
            "memory",
            "gc",
            "data",
            "machine",
            "syntax",
            "eval",
            "compiler",
            "jit",
            "world",
            "micro",
            "primitives",
            "cli lab script");

    private static final JavaClasses PRODUCT =
            new ClassFileImporter().importPath(Lispm.ROOT.resolve("target/image/classes"));

    private static String[] packagesOf(List<String> layers) {
        return layers.stream()
                .flatMap(layer -> Stream.of(layer.split(" ")))
                .map(name -> "lispm." + name + "..")
                .toArray(String[]::new);
    }

    @Test
    void everyClassIsInALayer() {
        classes().should().resideInAnyPackage(packagesOf(LAYERS)).check(PRODUCT);
    }

    @Test
    void noLayerUsesAHigherOne() {
        for (int boundary = 1; boundary < LAYERS.size(); boundary++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packagesOf(LAYERS.subList(0, boundary)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packagesOf(LAYERS.subList(boundary, LAYERS.size())))
                    .check(PRODUCT);
        }
    }

    @ParameterizedTest
    @CsvSource({"\\.Unsafe, lispm.memory.Memory", "\\.vm\\.Continuation.*, lispm.machine.Coroutine"})
    void anInternalOfTheJdkAppearsInOneClass(String internal, String owner) {
        assertThat(PRODUCT.stream()
                        .filter(user -> user.getDirectDependenciesFromSelf().stream()
                                .anyMatch(use -> use.getTargetClass().getName().matches(".*" + internal)))
                        .map(JavaClass::getName))
                .containsExactly(owner);
    }

    /** A read that goes round the hooks would show the program an object that the incremental collector has moved. */
    @Test
    void onlyTheStorageSystemReadsWithoutABarrier() {
        noClasses()
                .that()
                .resideOutsideOfPackages("lispm.memory..", "lispm.gc..")
                .and()
                .haveNameNotMatching("lispm.machine.Frames.*|lispm.world.HeapImage")
                .should()
                .callMethod(Memory.class, "get", long.class)
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
                .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
    }
}
