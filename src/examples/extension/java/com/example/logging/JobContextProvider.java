package com.example.logging;

import dev.sluice.spi.ContextProvider;
import java.util.Map;

public final class JobContextProvider implements ContextProvider<Job> {
  @Override
  public Job current() {
    return Job.RUNNING.get();
  }

  @Override
  public Map<String, String> entries(Job job) {
    return Map.of("job", job.name(), "attempt", Integer.toString(job.attempt()));
  }
}
