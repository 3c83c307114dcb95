"""One folder for each analysis: how it runs, what it saves, and what it alone says and draws."""
