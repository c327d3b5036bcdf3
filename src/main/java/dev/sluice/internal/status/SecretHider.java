package dev.sluice.internal.status;

/** Takes the secrets of configs out of what the status log shows. */
public interface SecretHider {
  /** Hides nothing. */
  SecretHider NONE =
      new SecretHider() {
        @Override
        public String hide(String message) {
          return message;
        }

        @Override
        public String hideInName(String name) {
          return name;
        }
      };

  /** For any text. */
  String hide(String message);

  /** For the source of an entry. */
  String hideInName(String name);
}
