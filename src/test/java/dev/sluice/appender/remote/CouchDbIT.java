package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** CouchDB itself. */
@Tag("system")
class CouchDbIT extends CouchDbContract {
  @BeforeAll
  static void startServer(@TempDir Path home) throws Exception {
    Path program = CondaPackage.install("couchdb", "3").resolve("couchdb");
    int port = LoopbackPort.free();
    Path settings =
        Files.writeString(
            home.resolve("local.ini"),
            """
            [couchdb]
            single_node = true
            database_dir = %1$s
            view_index_dir = %1$s
            max_document_size = 100000
            [smoosh]
            state_dir = %1$s
            [chttpd]
            port = %2$d
            [admins]
            shop = hunter2
            """
                .formatted(home, port));
    ProcessBuilder builder = new ProcessBuilder(program.toString());
    builder.environment().put("COUCHDB_INI_FILES", "etc/default.ini " + settings);
    // A node without a name opens no port for a cluster, and starts no daemon that outlives it.
    builder
        .environment()
        .put(
            "COUCHDB_ARGS_FILE",
            Files.writeString(home.resolve("vm.args"), "+Bd -noinput +sbwt none").toString());
    serve(builder, home, port);
  }

  @Test
  void aDocumentThatIsTooLargeFailsAlone() throws Exception {
    startRemote(options());
    log.info("before the large one");
    log.info("x".repeat(200_000));
    log.info("after the large one");
    eventually(() -> assertAccounts("remote", 2, 0, 1));
    assertThat(stored()).contains("before the large one", "after the large one");
  }

  @Test
  void aSpoolWaitsForALogin() throws Exception {
    startRemote(options().replace("Authorization", "Comment") + ", " + SPOOL);
    log.info("unauthorised at first");
    awaitStatus("is down");
    stop();
    startRemote(options() + ", " + SPOOL);
    eventually(() -> assertThat(stored()).containsOnlyOnce("unauthorised at first"));
  }
}
