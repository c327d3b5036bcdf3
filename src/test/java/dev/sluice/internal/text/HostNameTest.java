package dev.sluice.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostNameTest {
  @TempDir Path root;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), text);
  }

  @Test
  void eachSourceGivesWayToASurerOne() throws IOException {
    Map<String, String> environment = new HashMap<>();
    assertThat(HostName.find(root, environment)).isEqualTo("localhost");
    environment.put("HOSTNAME", "from-shell");
    assertThat(HostName.find(root, environment)).isEqualTo("from-shell");
    write("etc/hostname", "from-file\n");
    assertThat(HostName.find(root, environment)).isEqualTo("from-file");
    write("bin/hostname", "#!/bin/sh\necho failed; exit 1\n").toFile().setExecutable(true);
    assertThat(HostName.find(root, environment)).isEqualTo("from-file");
    write("bin/hostname", "#!/bin/sh\necho from-command\n");
    assertThat(HostName.find(root, environment)).isEqualTo("from-command");
    environment.put("COMPUTERNAME", "FROM-WINDOWS");
    assertThat(HostName.find(root, environment)).isEqualTo("FROM-WINDOWS");
    write("proc/sys/kernel/hostname", "from-kernel\n");
    assertThat(HostName.find(root, environment)).isEqualTo("from-kernel");
  }
}
