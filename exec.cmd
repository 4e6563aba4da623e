@rem `npm start` uses the shell's exec, so that SIGTERM reaches the server. Windows has none, and finds this instead.
@%*
