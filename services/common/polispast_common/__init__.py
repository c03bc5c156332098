"""What the three services share: errors, languages, keys, logs and HTTP."""
