"""The two engines behind `render.pdf`, what finishes their files, and what reads one back."""
