package com.example.logging;

/** A context that the application keeps for itself. */
public record Job(String name, int attempt) {
  static final ThreadLocal<Job> RUNNING = new ThreadLocal<>();

  public void run(Runnable work) {
    RUNNING.set(this);
    try {
      work.run();
    } finally {
      RUNNING.remove();
    }
  }
}
