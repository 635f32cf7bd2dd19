;;; The CLOS twin of flavors.lisp.

(defclass wire ()
  ((level :initform 0 :reader level) (readers :initform nil)))

(defgeneric update (gate))
(defgeneric compute (gate a b))

(defmethod connect ((self wire) gate)
  (push gate (slot-value self 'readers)))

(defmethod drive ((self wire) new)
  (with-slots (level readers) self
    (unless (= new level)
      (setq level new)
      (dolist (gate readers) (update gate)))))

(defclass gate ()
  ((left :initarg :left) (right :initarg :right) (output :initarg :output)))

(defmethod initialize-instance :after ((self gate) &key)
  (with-slots (left right) self
    (connect left self)
    (connect right self)))

(defmethod update ((self gate))
  (with-slots (left right output) self
    (drive output (compute self (level left) (level right)))))

(defclass counting-mixin () ((updates :initform 0 :reader updates)))

(defmethod update :before ((self counting-mixin))
  (incf (slot-value self 'updates)))

(defclass heating-mixin () ((heat :initform 0 :reader heat)))

(defmethod compute :after ((self heating-mixin) a b)
  (incf (slot-value self 'heat) (+ a b)))

(defclass inverting-mixin () ())

(defmethod compute :around ((self inverting-mixin) a b)
  (- 1 (call-next-method)))

(defclass and-gate (counting-mixin gate) ())
(defclass or-gate (counting-mixin gate) ())
(defclass xor-gate (heating-mixin counting-mixin gate) ())
(defclass nand-gate (inverting-mixin and-gate) ())

(defmethod compute ((self and-gate) a b) (logand a b))
(defmethod compute ((self or-gate) a b) (logior a b))
(defmethod compute ((self xor-gate) a b) (logxor a b))

(defvar *gates* nil)

(defun add-gate (class left right)
  (let* ((output (make-instance 'wire))
         (gate (make-instance class :left left :right right :output output)))
    (push gate *gates*)
    (update gate)
    output))

(defun make-wires (n)
  (let ((wires nil))
    (dotimes (i n wires) (push (make-instance 'wire) wires))))

(defun make-adder (as bs)
  (let ((carry (make-instance 'wire)))
    (mapcar #'(lambda (a b)
                (let* ((half (add-gate 'xor-gate a b))
                       (sum (add-gate 'xor-gate half carry))
                       (not-both (add-gate 'nand-gate a b)))
                  (setq carry (add-gate 'or-gate (add-gate 'nand-gate not-both not-both) (add-gate 'and-gate half carry)))
                  sum))
            as bs)))

(defun drive-number (wires n)
  (dolist (wire wires)
    (drive wire (logand n 1))
    (setq n (ash n -1))))

(defun read-number (wires)
  (if wires (+ (level (car wires)) (* 2 (read-number (cdr wires)))) 0))

(defun simulate (rounds)
  (let* ((as (make-wires 16)) (bs (make-wires 16)) (sums (make-adder as bs)) (total 0) (work 0))
    (dotimes (i rounds)
      (drive-number as (* i 7919))
      (drive-number bs (* i 104729))
      (incf total (read-number sums)))
    (dolist (gate *gates*)
      (incf work (updates gate))
      (if (typep gate 'heating-mixin) (incf work (heat gate))))
    (list total work)))

(defclass shape ()
  ((x :initform 0 :initarg :x :accessor x) (y :initform 0 :initarg :y :accessor y)))

(defgeneric traits (shape) (:method-combination list))
(defgeneric area (shape))

(defclass box (shape) ((width :initform 1 :initarg :width) (height :initform 1 :initarg :height)))
(defclass disc (shape) ((radius :initform 1 :initarg :radius)))
(defclass group (shape) ((parts :initform nil :initarg :parts)))

(defmethod move ((self shape) dx dy)
  (with-slots (x y) self
    (incf x dx)
    (incf y dy)))

(defmethod move :after ((self group) dx dy)
  (dolist (part (slot-value self 'parts)) (move part dx dy)))

(defmethod traits list ((self shape)) 'placed)
(defmethod traits list ((self group)) 'compound)

(defmethod area ((self box)) (with-slots (width height) self (* width height)))
(defmethod area ((self disc)) (with-slots (radius) self (* 3 radius radius)))
(defmethod area ((self group))
  (let ((sum 0))
    (dolist (part (slot-value self 'parts) sum) (incf sum (+ (area part) (x part))))))

(defun make-scene (depth n)
  (cond ((> depth 0)
         (make-instance 'group :parts (list (make-scene (1- depth) (+ n 1)) (make-scene (1- depth) (+ n 2)))))
        ((oddp n) (make-instance 'disc :radius (logand n 15) :x depth))
        (t (make-instance 'box :width (logand n 7) :height 3))))

(defun draw (rounds)
  (let ((total 0))
    (dotimes (i rounds total)
      (let ((scene (make-scene 5 i)))
        (dotimes (step 4)
          (move scene step 1)
          (setf (y scene) 0)
          (incf total (+ (area scene) (length (traits scene)))))))))

(print (simulate 150000))
(print (draw 50000))
