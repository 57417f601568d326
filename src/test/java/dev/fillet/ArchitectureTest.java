package dev.fillet;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.fillet.internal.access.HiddenField;
import dev.fillet.sparse.SparseMatrix;
import java.lang.invoke.MethodHandles;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package may use only those after it. */
    private static final List<String> ORDER = Stream.of(
                    ".cli",
                    ".cli.commands",
                    ".cli.report",
                    ".cli.subjects",
                    ".cli.arguments",
                    ".cli.terminal",
                    ".models",
                    ".report",
                    ".internal.report",
                    ".internal.mesh",
                    "",
                    ".io",
                    ".internal.reading",
                    ".internal.formats.fclib",
                    ".internal.formats.market",
                    ".internal.formats.matlab",
                    ".internal.formats.numpy",
                    ".internal.formats.octave",
                    ".internal.formats.petsc",
                    ".internal.formats.harwell",
                    ".internal.formats.table",
                    ".internal.formats.triplets",
                    ".internal.formats.nl",
                    ".internal.formats",
                    ".sparse",
                    ".internal.diagnosis",
                    ".internal.sensitivity",
                    ".internal.nonlinear",
                    ".internal.friction",
                    ".internal.friction.systems",
                    ".internal.driver",
                    ".internal.paper",
                    ".internal.methods",
                    ".internal.interior",
                    ".internal.newton",
                    ".internal.subproblem",
                    ".internal.face",
                    ".internal.run",
                    ".internal.verdict",
                    ".internal.sets",
                    ".internal.maps",
                    ".internal.multigrid.aggregation",
                    ".internal.multigrid.grid",
                    ".internal.multigrid.classical",
                    ".internal.multigrid",
                    ".internal.structure",
                    ".internal.krylov",
                    ".internal.dense",
                    ".internal.netlib",
                    ".internal.direct",
                    ".internal.ordering",
                    ".internal.files",
                    ".internal.matrix",
                    ".internal.iteration",
                    ".internal.kernels",
                    ".internal.text",
                    ".internal.access")
            .map(suffix -> "dev.fillet" + suffix)
            .toList();

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.fillet");

    @Test
    void dependenciesPointOneWay() {
        for (JavaClass origin : CLASSES) {
            int rank = ORDER.indexOf(origin.getPackageName());
            assertTrue(rank >= 0, origin + " is in a package without a place");
            for (Dependency dependency : origin.getDirectDependenciesFromSelf()) {
                JavaClass target = dependency.getTargetClass().getBaseComponentType();
                int used = ORDER.indexOf(target.getPackageName());
                assertTrue(used < 0 || used >= rank || isVocabulary(target), dependency::getDescription);
                assertTrue(used < 0 || !isVocabulary(origin) || target.equals(origin), dependency::getDescription);
            }
        }
    }

    /** The API's enums use nothing, so every package may use them. */
    private static boolean isVocabulary(JavaClass type) {
        return type.isEnum()
                && (type.getPackageName().equals("dev.fillet") || type.getName().equals("dev.fillet.io.Triangle"));
    }

    @Test
    void noTwoClassesShareAName() {
        Set<String> names = new HashSet<>();
        for (JavaClass type : CLASSES) {
            if (type.isTopLevelClass() && !type.getSimpleName().equals("package-info")) {
                assertTrue(names.add(type.getSimpleName()), type + " has a namesake");
            }
        }
    }

    @Test
    void theApiShowsNoInternalType() {
        for (JavaClass type : CLASSES) {
            if (isInternal(type) || !type.getModifiers().contains(JavaModifier.PUBLIC)) {
                continue;
            }
            Set<JavaClass> shown = new HashSet<>(type.getAllClassesSelfIsAssignableTo());
            for (JavaMember member : type.getMembers()) {
                if (member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED)) {
                    shown.addAll(member.getAllInvolvedRawTypes());
                }
            }
            shown.forEach(part -> assertFalse(isInternal(part), type + " shows " + part));
        }
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("dev\\.fillet\\.(internal|cli).*");
    }

    @Test
    void aProgramCannotReadTheArraysOfAMatrix() {
        for (MethodHandles.Lookup outside :
                List.of(MethodHandles.lookup(), MethodHandles.lookup().in(Problem.class))) {
            assertThrows(IllegalCallerException.class, () -> new HiddenField<>(outside, SparseMatrix.class, "csr"));
        }
    }

    @Test
    void onlyTheCommandLinePrintsExitsOrUsesPicocli() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.fillet.cli..")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(CLASSES);
    }
}
