package dev.sluice;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the table of packages in docs/design.md. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sluice");
  private static final String FEATURES = "(appender|layout|filter)\\..*";
  private static final String ENGINE = "(spi|config|internal)\\..*";

  @Test
  void packagesUseOnlyWhatTheyMay() {
    mayUse("spi\\..*", "spi\\..*");
    mayUse("config\\..*", "(spi|config)\\..*");
    mayUse("internal\\..*", "(spi|internal)\\..*");
    mayUse(FEATURES, FEATURES + "|(spi|internal)\\..*|config\\.DataSize");
    mayUse("[A-Z].*", "[A-Z].*|" + ENGINE);
    for (String door : List.of("slf4j", "cli")) {
      mayUse(door + "\\..*", door + "\\..*|[A-Z].*|" + ENGINE);
    }
  }

  @Test
  void featuresOfferOnlyTheirFactories() {
    classes()
        .that(named(FEATURES))
        .and()
        .areTopLevelClasses()
        .and()
        .arePublic()
        .should()
        .haveSimpleNameEndingWith("Factory")
        .check(PRODUCT);
  }

  @Test
  void theEngineKnowsNothingOfJacksonOrValidation() {
    noClasses()
        .that(named("(internal|spi)\\..*"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.fasterxml..", "jakarta..")
        .check(PRODUCT);
  }

  private static void mayUse(String user, String allowed) {
    noClasses()
        .that(named(user))
        .should()
        .dependOnClassesThat(named("(?!(" + allowed + ")$).*"))
        .check(PRODUCT);
  }

  private static DescribedPredicate<JavaClass> named(String regex) {
    return DescribedPredicate.describe(
        regex, type -> type.getName().matches("dev\\.sluice\\.(" + regex + ")"));
  }
}
