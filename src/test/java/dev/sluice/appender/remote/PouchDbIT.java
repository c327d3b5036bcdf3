package dev.sluice.appender.remote;

import dev.sluice.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** PouchDB Server stands in for CouchDB, and needs no micromamba. */
@Tag("system")
class PouchDbIT extends CouchDbContract {
  private static final Path INSTALLED = Path.of("target/tools/pouchdb").toAbsolutePath();
  private static final Path PROGRAM =
      INSTALLED.resolve("node_modules/pouchdb-server/bin/pouchdb-server");

  @BeforeAll
  static void startServer(@TempDir Path home) throws Exception {
    if (!Files.exists(PROGRAM)) {
      install();
    }
    int port = LoopbackPort.free();
    Files.writeString(home.resolve("config.json"), "{\"admins\": {\"shop\": \"hunter2\"}}");
    serve(
        new ProcessBuilder(
            "node", PROGRAM.toString(), "--in-memory", "--host", "127.0.0.1", "--port", "" + port),
        home,
        port);
  }

  /** The scripts would only build stores on disk. */
  private static void install() throws IOException, InterruptedException {
    Programs.run(
        new ProcessBuilder(
            "npm",
            "install",
            "--prefix",
            Files.createDirectories(INSTALLED).toString(),
            "--ignore-scripts",
            "--no-audit",
            "--no-fund",
            "--prefer-offline",
            "pouchdb-server@4.2.0"));
  }
}
