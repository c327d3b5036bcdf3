package dev.sluice;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import jakarta.validation.Constraint;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the table of packages in docs/design.md. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sluice");
  private static final String FEATURES = "(appender|layout|filter)\\..*";
  private static final String FEATURE_INTERNALS =
      "(appender|layout|filter)\\.(.*\\.)?internal\\..*";
  private static final String VALUE_TYPES = "config\\.(DataSize|TlsOptions)";

  /** The features that use no more of Sluice than a contributed type can, but for text helpers. */
  private static final List<String> ON_THE_SPI =
      List.of("appender.remote", "appender.wrapper", "filter");

  private static final String ENGINE = "(spi|config|internal)\\..*";

  @Test
  void packagesUseOnlyWhatTheyMay() {
    mayUse("spi\\..*", "spi\\..*");
    mayUse("config\\..*", "(spi|config)\\..*");
    mayUse("internal\\.(?!wiring\\.|api\\.).*", "spi\\..*|internal\\.(?!wiring\\.|api\\.).*");
    mayUse("internal\\.(wiring|api)\\..*", ENGINE);
    mayUse(FEATURES, FEATURES + "|(spi|internal)\\..*|" + VALUE_TYPES);
    mayUse("[A-Z].*", "[A-Z].*|" + ENGINE);
    for (String door :
        List.of("slf4j", "dropwizard", "micrometer", "opentelemetry", "servlet", "test")) {
      mayUse(door + "\\..*", door + "\\..*|[A-Z].*|" + ENGINE);
    }
    mayUse("convert\\..*", "(convert|spi|config|internal\\.text)\\..*");
    mayUse("cli\\..*", "(cli|convert)\\..*|[A-Z].*|" + ENGINE);
    mayUse("spring\\..*", "(spring|micrometer)\\..*|[A-Z].*|" + ENGINE);
  }

  @Test
  void theRootHoldsOnlyWhatUsersCall() {
    assertThat(PRODUCT.that(named("[A-Z]\\w*")))
        .extracting(JavaClass::getSimpleName)
        .containsExactlyInAnyOrder("Sluice", "Log", "TaggedLog", "LogContext");
  }

  @Test
  void featuresOnTheSpiUseOnlyTextHelpersOfTheEngine() {
    for (String feature : ON_THE_SPI) {
      String own = Pattern.quote(feature) + "\\..*";
      mayUse(own, own + "|(spi|internal\\.text)\\..*|layout\\..*Factory|" + VALUE_TYPES);
    }
  }

  @Test
  void aFeaturesInternalPackagesAreItsOwn() {
    for (JavaClass each : PRODUCT.that(named(FEATURE_INTERNALS))) {
      String feature = each.getName().substring(0, each.getName().indexOf(".internal.") + 1);
      assertThat(each.getDirectDependenciesToSelf())
          .allSatisfy(use -> assertThat(use.getOriginClass().getName()).startsWith(feature));
    }
  }

  @Test
  void onlyTheDropwizardDoorKnowsDropwizardOrLogback() {
    noClasses()
        .that(named("(?!dropwizard\\.).*"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.dropwizard..", "ch.qos..")
        .check(PRODUCT);
  }

  @Test
  void featuresOfferOnlyTheirFactories() {
    classes()
        .that(named("(?!" + FEATURE_INTERNALS + ")" + FEATURES))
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

  /** PlainlyValid looks nowhere else. */
  @Test
  void builtInConstraintsAreAllOnFields() {
    Predicate<AnnotatedElement> constrained =
        element ->
            Arrays.stream(element.getAnnotations())
                .anyMatch(each -> each.annotationType().isAnnotationPresent(Constraint.class));
    for (JavaClass each :
        PRODUCT.that(named(FEATURES + "|config\\.(TlsOptions|internal\\.model\\..*)"))) {
      Class<?> type = each.reflect();
      Stream<AnnotatedElement> typeArguments =
          Arrays.stream(type.getDeclaredFields())
              .flatMap(
                  field ->
                      field.getAnnotatedType() instanceof AnnotatedParameterizedType generic
                          ? Arrays.stream(generic.getAnnotatedActualTypeArguments())
                          : Stream.of());
      assertThat(
              Stream.of(Stream.of(type), Arrays.stream(type.getDeclaredMethods()), typeArguments)
                  .<AnnotatedElement>flatMap(elements -> elements))
          .noneMatch(constrained);
    }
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
