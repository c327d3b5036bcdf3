package dev.sluice.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Has Maven resolve a class path other than the tests' own, for a second JVM. */
public final class MavenClassPath {
  private static final Map<List<String>, String> KNOWN = new HashMap<>();

  private MavenClassPath() {}

  /**
   * Each coordinate is group:artifact:version. One whose artifact ends in "-dependencies" manages
   * the others' versions.
   */
  public static synchronized String of(String... coordinates)
      throws IOException, InterruptedException {
    if (!KNOWN.containsKey(List.of(coordinates))) {
      Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "classpath");
      StringBuilder managed = new StringBuilder();
      StringBuilder wanted = new StringBuilder();
      for (String each : coordinates) {
        boolean bom = each.contains("-dependencies:");
        (bom ? managed : wanted)
            .append(
                "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>"
                        .formatted((Object[]) each.split(":"))
                    + (bom ? "<type>pom</type><scope>import</scope>" : "")
                    + "</dependency>");
      }
      Files.writeString(
          folder.resolve("pom.xml"),
          """
          <project><modelVersion>4.0.0</modelVersion><groupId>test</groupId><artifactId>path</artifactId><version>1</version>
          <dependencyManagement><dependencies>%s</dependencies></dependencyManagement><dependencies>%s</dependencies></project>
          """
              .formatted(managed, wanted));
      Programs.run(
          new ProcessBuilder(
                  Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                  "-B",
                  "-q",
                  "-Dmaven.repo.local=" + System.getProperty("maven.repo.local"),
                  "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath",
                  "-Dmdep.outputFile=path.txt")
              .directory(folder.toFile()));
      KNOWN.put(List.of(coordinates), Files.readString(folder.resolve("path.txt")).strip());
    }
    return KNOWN.get(List.of(coordinates));
  }
}
