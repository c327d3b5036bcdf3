package dev.sluice.appender.remote;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.UUID;

/** An entity as an application would have it. */
@Entity
public class LogEntry {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private Long id;

  private Instant logged;
  private LocalDateTime plain;
  private UUID eventId;

  @jakarta.persistence.Enumerated(jakarta.persistence.EnumType.STRING)
  private org.slf4j.event.Level severity;

  private int amount = -1;
  private Boolean paid;
  private String origin;
  private String message;

  public void setOrigin(String origin) {
    this.origin = "from " + origin;
  }
}
