package dev.sluice.appender.remote;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

class TlsContractTest extends TcpContractTest {
  private static Identity identity;

  @BeforeAll
  static void makeCertificate(@TempDir Path folder) throws Exception {
    identity = Identity.create(folder);
  }

  @Override
  Collector collector() throws IOException {
    return new Collector(identity.context().getServerSocketFactory());
  }

  @Override
  String type() {
    return "type: tls, " + identity.asPem();
  }
}
