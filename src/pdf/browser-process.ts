import { spawn, type ChildProcess } from 'node:child_process';
import { rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import type { Browser, ConnectOptions } from 'puppeteer-core';
import { messageOf } from '../errors/errors.js';
import { within } from './deadline.js';
import { makeScratchFolder, WHOLE_FOLDER } from './scratch-folder.js';

export interface Executable {
  path: string;
  env?: Record<string, string>;
}

export interface RunningBrowser {
  browser: Browser;
  /** The major version of its Chromium. */
  version: number;
  /** Lets Node exit while the browser is idle. The browser then ends with it. */
  unref(): void;
  /** Ends the browser, even a hung one, and removes its profile. */
  stop(): Promise<void>;
}

const START_TIMEOUT_MS = 30_000;
const STOP_TIMEOUT_MS = 5_000;
const KEPT_OUTPUT = 8_000;
// Chromium puts a socket in its temporary folder, and a socket's path is limited to about 100 bytes.
const LONGEST_TEMPORARY_PATH = 55;

/**
 * Starts a browser on a throwaway profile. Puppeteer's launcher is not used: over a pipe it loses the reason for a failed
 * start. A pipe opens no port to other users.
 */
export async function startBrowser(
  executable: Executable,
  flags: readonly string[],
  options: ConnectOptions,
): Promise<RunningBrowser> {
  const { connect, defaultArgs } = await import('puppeteer-core');
  const { PipeTransport } = await import('puppeteer-core/internal/node/PipeTransport.js');
  const profile = await makeScratchFolder(tmpdir(), 'pl-browser');
  const args = defaultArgs({ headless: 'shell', userDataDir: profile, args: [...flags, '--remote-debugging-pipe'] });
  const child = spawn(executable.path, args, {
    env: { ...process.env, ...foldersInside(profile), ...executable.env },
    stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    // In a process group of its own, Ctrl-C does not reach it before the work in hand is done.
    detached: process.platform !== 'win32',
  });
  const [, , stderr, commands, replies] = child.stdio as unknown as [null, null, Socket, Socket, Socket];

  let output = '';
  stderr.on('data', (text: Buffer) => (output = (output + text.toString()).slice(-KEPT_OUTPUT)));
  child.on('error', (error) => (output += error.message));
  const ended = new Promise((resolve) => child.once('close', resolve));
  killWhenNodeDies(child);
  // Kill its helper processes now, while the group's id cannot yet have passed to another program.
  child.once('exit', () => killGroup(child));
  const kill = () => {
    if (child.exitCode === null && child.signalCode === null) killGroup(child);
  };
  const stopAtExit = () => {
    kill();
    rmSync(profile, WHOLE_FOLDER);
  };
  process.once('exit', stopAtExit);
  const stop = async () => {
    kill();
    await within(STOP_TIMEOUT_MS, ended).catch(() => undefined);
    await rm(profile, WHOLE_FOLDER);
    process.off('exit', stopAtExit);
  };

  try {
    const transport = new PipeTransport(commands, replies);
    const failed = ended.then(() => Promise.reject(new Error('it ended at once')));
    const browser = await within(START_TIMEOUT_MS, Promise.race([connect({ ...options, transport }), failed]));
    const version = Number(/\/(\d+)/.exec(await within(START_TIMEOUT_MS, browser.version()))?.[1]);
    const unref = () => [child, stderr, commands, replies].forEach((handle) => handle.unref());
    return { browser, version, unref, stop };
  } catch (error) {
    await stop();
    throw new Error(output.trim() || messageOf(error), { cause: error });
  }
}

/** Points the browser's settings, cache and temporary files into the profile, so that they are removed with it. */
function foldersInside(profile: string): Record<string, string> {
  const temporary = profile.length <= LONGEST_TEMPORARY_PATH ? profile : '/tmp';
  return process.platform === 'linux' ? { XDG_CONFIG_HOME: profile, XDG_CACHE_HOME: profile, TMPDIR: temporary } : {};
}

/**
 * When Node is killed outright, the browser sees its pipe close and shuts down at leisure, writing to its profile as it
 * goes; a hung browser stays for good. So a shell waits on a pipe from Node, and kills the whole group when that closes.
 */
function killWhenNodeDies(browser: ChildProcess): void {
  // Windows itself ends the children of a process that dies.
  if (process.platform === 'win32' || browser.pid === undefined) return;
  const watchdog = spawn('/bin/sh', ['-c', `read -r _; kill -s KILL -- -${browser.pid}`], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  // A system without a shell can still print.
  watchdog.on('error', () => undefined).unref();
  browser.once('exit', () => watchdog.kill('SIGKILL'));
}

function killGroup(child: ChildProcess): void {
  try {
    if (process.platform === 'win32') child.kill('SIGKILL');
    else if (child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
  } catch {
    // Every process of the group has already ended.
  }
}
