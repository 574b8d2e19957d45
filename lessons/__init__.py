"""The course: experiments, their simulation, real data, charts, the app and the command line."""
