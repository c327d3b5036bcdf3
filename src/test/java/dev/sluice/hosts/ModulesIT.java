package dev.sluice.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.sluice.testing.ChildJvm;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sluice on the module path. */
class ModulesIT {
  @TempDir Path dir;

  @Test
  void everyPublicPackageIsExportedAndEveryOptionCanBeSet() throws IOException {
    ModuleDescriptor sluice =
        ModuleFinder.of(Libraries.sluice()).find("dev.sluice").orElseThrow().descriptor();
    JavaClasses classes =
        new ClassFileImporter().importJar(new JarFile(Libraries.sluice().toFile()));
    assertThat(sluice.exports())
        .extracting(ModuleDescriptor.Exports::source)
        .containsExactlyInAnyOrderElementsOf(
            packagesOf(classes, type -> !type.getPackageName().contains(".internal")));
    assertThat(sluice.opens())
        .allMatch(ModuleDescriptor.Opens::isQualified)
        .extracting(ModuleDescriptor.Opens::source)
        .containsAll(
            packagesOf(
                classes,
                type ->
                    type.getFields().stream()
                        .anyMatch(field -> field.isAnnotatedWith(JsonProperty.class))));
  }

  @Test
  void aModuleThatRequiresOnlySluiceLogsThroughTypesOfAnotherModule() throws Exception {
    writeModules("opens words;");
    ChildJvm jvm =
        run(
                """
                logging:
                  jmx: true
                  appenders:
                    - {type: console, layout: {type: shout, times: 2}}
                    - {type: console, target: stderr, layout: {type: json, includes: [level, message]}}
                    - type: file
                      currentLogFilename: app.log
                      archivedLogFilenamePattern: app-%i.log.xz
                      rollingPolicies: [startup]
                      logFormat: '%m%n'
                """,
                true)
            .succeed();
    assertThat(jvm.stdout()).as(jvm.stderr()).isEqualTo("open!!\nby SLF4J!!\n");
    assertThat(jvm.stderr()).contains("\"message\":\"open\"").doesNotContain("sluice ");
    assertThat(dir.resolve("app-1.log.xz")).exists();

    ChildJvm refused =
        run(
            "logging: {appenders: [{type: console, queueSize: 0, layout: {type: shout, times:"
                + " 9}}]}",
            false);
    assertThat(refused.exitCode()).isOne();
    assertThat(refused.stderr())
        .contains("must be less than or equal to 3", "logging.appenders[0].queueSize");
  }

  @Test
  void aTypeWhosePackageIsClosedIsNamedWithTheCure() throws Exception {
    writeModules("");
    ChildJvm jvm = run("logging: {appenders: [{type: console, layout: {type: shout}}]}", false);
    assertThat(jvm.exitCode()).isOne();
    assertThat(jvm.stderr()).contains("add \"opens words;\" to its module");
  }

  private void writeModules(String opens) throws IOException {
    write("shop/module-info.java", "module shop { requires dev.sluice; }");
    write(
        "shop/shop/Main.java",
        """
        package shop;
        public class Main {
          public static void main(String[] args) {
            dev.sluice.Sluice.current().metrics().getNames();
            dev.sluice.Log.info("open");
            org.slf4j.LoggerFactory.getLogger("shop").info("by SLF4J");
          }
        }
        """);
    write(
        "words/module-info.java",
        "module words { requires dev.sluice; "
            + opens
            + " provides dev.sluice.spi.LayoutFactory with words.Shout; }");
    write(
        "words/words/Shout.java",
        """
        package words;
        import com.fasterxml.jackson.annotation.*;
        import dev.sluice.spi.*;
        @JsonTypeName("shout")
        public class Shout implements LayoutFactory {
          @JsonProperty @jakarta.validation.constraints.Max(3) private int times = 1;
          public Layout build(BuildContext context) {
            return (event, out) -> out.append(event.message() + "!".repeat(times) + "\\n");
          }
        }
        """);
    StringWriter said = new StringWriter();
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(
                new PrintWriter(said),
                new PrintWriter(said),
                "-proc:none",
                "-p",
                Libraries.required(),
                "--module-source-path",
                dir.resolve("src").toString(),
                "-m",
                "shop,words",
                "-d",
                dir.resolve("modules").toString());
    assertThat(status).as(said.toString()).isZero();
  }

  /** The optional library is on the class path, where Maven puts one that no module requires. */
  private ChildJvm run(String config, boolean withOldLog) throws IOException {
    Files.writeString(dir.resolve("app.yml"), config);
    if (withOldLog) {
      Files.writeString(dir.resolve("app.log"), "old\n");
    }
    return new ChildJvm(
        dir,
        builder -> {},
        List.of(
            "-Dsluice.config=app.yml",
            "-cp",
            ChildJvm.classPath(jar -> jar.startsWith("xz-")),
            "-p",
            Libraries.join("modules", Libraries.required()),
            "-m",
            "shop/shop.Main"));
  }

  private void write(String name, String source) throws IOException {
    Path file = dir.resolve("src").resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, source);
  }

  private static Set<String> packagesOf(JavaClasses classes, Predicate<JavaClass> wanted) {
    return classes.stream()
        .filter(wanted)
        .map(JavaClass::getPackageName)
        .collect(Collectors.toSet());
  }
}
