"""The note as a Word document, with equations that Word can edit."""
