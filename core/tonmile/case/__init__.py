"""The door for one calculation: `Case`, case files and links."""
