// Shows the kernel's mesh of an assembly. It draws only when something moves.
import { OrbitControls } from './three/OrbitControls.js';
import * as THREE from './three/three.module.js';

const COLOURS = { screw: 0xc3cad3, nut: 0xd0a95c, support: 0x6f8299 };
const EDGE = 0x1b2430;
const ENVELOPE_OPACITY = 0.45;
const FIRST_DIRECTION = new THREE.Vector3(-0.55, 0.45, 1).normalize();
const MARGIN = 1.15;
/** The length of screw in a close look, to the height of the assembly. */
const CLOSE_LOOK = 3;
const TURN = Math.PI / 18;
const ZOOM = 1.25;

function objectOf({ role, envelope, vertices, normals, triangles, edges }) {
  const points = (numbers) => new THREE.Float32BufferAttribute(numbers, 3);
  const surface = new THREE.BufferGeometry()
    .setAttribute('position', points(vertices))
    .setAttribute('normal', points(normals))
    .setIndex(triangles);
  // Only the ends of a screw can be envelopes, so it stays solid.
  const isClear = envelope && role !== 'screw';
  const material = new THREE.MeshPhongMaterial({
    color: COLOURS[role],
    transparent: isClear,
    opacity: isClear ? ENVELOPE_OPACITY : 1,
    // Keeps the faces from hiding their own edges.
    polygonOffset: true,
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 1,
  });
  const lines = new THREE.BufferGeometry().setAttribute('position', points(edges));
  const object = new THREE.Group().add(
    new THREE.Mesh(surface, material),
    new THREE.LineSegments(lines, new THREE.LineBasicMaterial({ color: EDGE })),
  );
  // The model has z upwards, and three.js has y.
  return Object.assign(object.rotateX(-Math.PI / 2), { name: role });
}

/** The boxes that the buttons look at. */
function placesIn(model) {
  const whole = new THREE.Box3().setFromObject(model);
  const reach = (whole.max.y - whole.min.y) * CLOSE_LOOK;
  const part = (left, right) =>
    whole.clone().intersect(new THREE.Box3(whole.min.clone().setX(left), whole.max.clone().setX(right)));
  return {
    whole,
    driveEnd: part(whole.min.x, whole.min.x + reach),
    nut: new THREE.Box3().setFromObject(model.getObjectByName('nut')),
    otherEnd: part(whole.max.x - reach, whole.max.x),
  };
}

export function openView(canvas, context, solids) {
  const renderer = new THREE.WebGLRenderer({ canvas, context, alpha: true });
  const model = new THREE.Group().add(...solids.map(objectOf));
  const places = placesIn(model);
  const distance = 2 * places.whole.getSize(new THREE.Vector3()).length();
  const camera = new THREE.OrthographicCamera(-1, 1, 1, -1, 0, 2 * distance);
  const lamp = new THREE.DirectionalLight(0xffffff, 1.8);
  lamp.position.set(0.4, 0.8, 1);
  camera.add(lamp, lamp.target);
  const scene = new THREE.Scene().add(model, camera, new THREE.AmbientLight(0xffffff, 1.2));
  const controls = new OrbitControls(camera, canvas);
  const draw = () => renderer.render(scene, camera);

  function resize() {
    const { clientWidth: width, clientHeight: height } = canvas;
    if (height === 0) return;
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(width, height, false);
    Object.assign(camera, { left: -width / height, right: width / height }).updateProjectionMatrix();
    draw();
  }

  function look(place) {
    const box = places[place];
    box.getCenter(controls.target);
    camera.position.copy(controls.target).addScaledVector(FIRST_DIRECTION, distance);
    camera.lookAt(controls.target);
    camera.updateMatrixWorld();
    const seen = box.clone().applyMatrix4(camera.matrixWorldInverse);
    camera.zoom = Math.min(camera.right / seen.max.x, camera.top / seen.max.y) / MARGIN;
    camera.updateProjectionMatrix();
    controls.update();
    draw();
  }

  const keys = {
    ArrowLeft: () => controls.rotateLeft(-TURN),
    ArrowRight: () => controls.rotateLeft(TURN),
    ArrowUp: () => controls.rotateUp(-TURN),
    ArrowDown: () => controls.rotateUp(TURN),
    '+': () => controls.dollyIn(1 / ZOOM),
    '=': () => controls.dollyIn(1 / ZOOM),
    '-': () => controls.dollyOut(1 / ZOOM),
    Home: () => look('whole'),
  };
  canvas.addEventListener('keydown', (event) => {
    if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  controls.addEventListener('change', draw);
  const watcher = new ResizeObserver(resize);
  watcher.observe(canvas);
  resize();
  look('whole');

  return {
    look,
    close() {
      watcher.disconnect();
      controls.dispose();
      renderer.dispose();
      // A browser allows only a few contexts at once.
      renderer.forceContextLoss();
    },
  };
}
