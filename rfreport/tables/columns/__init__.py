"""Works out what each column holds, and in which unit."""
