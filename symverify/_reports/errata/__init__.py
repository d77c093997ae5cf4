"""What the errata report and `explain` say, whatever the format."""
