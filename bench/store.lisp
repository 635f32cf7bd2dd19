;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; The OO1 benchmarks of Hosking and Moss on the persistent store: ./lispm bench/store.lisp
;;; It makes two files in the current directory, and deletes them. Times are medians, in microseconds.

(defconst *parts* 20000)
(defconst *file* "oo1.store")
(defconst *idle-file* "oo1-idle.store")
(defconst *runs* 21)
(defconst *warming-microseconds* 400000)

(defstruct (part :named :conc-name) x y type connections)

(defvar *seed*)

(defun pick (limit)
  (\ (ash (setq *seed* (\ (* *seed* 16807) 2147483647)) -4) limit))

(defun neighbour (number)
  "Nine connections in ten go to the nearest hundredth of the parts."
  (let ((near (// *parts* 100)))
    (if (zerop (pick 10)) (pick *parts*) (\ (+ number *parts* (- (pick near) (// near 2))) *parts*))))

(defun build ()
  "Connections are added after a first checkpoint, so that the parts are stored in the order of their numbers."
  (setq *seed* 1)
  (with-open-store (store *file*)
    (let ((parts (setf (store-root store 'parts) (make-array *parts*))))
      (dotimes (i *parts*)
        (aset (make-part x (pick 1000) y (pick 1000) type 'widget connections (make-array 3)) parts i))
      (checkpoint store)
      (dotimes (i *parts*)
        (dotimes (j 3) (aset (aref parts (neighbour i)) (part-connections (aref parts i)) j)))
      (checkpoint store)
      (compact-store store))))

(defun look-up (parts)
  (loop repeat 1000 sum (part-x (aref parts (pick *parts*)))))

(defun traverse (part hops percent)
  "Visits 3,280 parts in seven hops, and updates some percentage of them."
  (when (and (plusp percent) (< (pick 100) percent))
    (incf (part-x part))
    (incf (part-y part)))
  (when (plusp hops)
    (dotimes (j 3) (traverse (aref (part-connections part) j) (1- hops) percent))))

(defun traversal (parts &optional (percent 0))
  (traverse (aref parts 4321) 7 percent))

(defmacro timed (form)
  `(let ((start (time:microsecond-time))) ,form (- (time:microsecond-time) start)))

(defun median (times)
  (nth (// (length times) 2) (sort times #'<)))

(defun measure-faults (benchmark faults)
  (loop with count
        repeat *runs*
        as store = (open-store *file* ':faults faults)
        as parts = (store-root store 'parts)
        do (setq *seed* 1)
        collect (timed (funcall benchmark parts)) into cold
        do (setq *seed* 1)
        collect (timed (funcall benchmark parts)) into hot
        do (setq count (store-statistics store ':object-faults))
           (close-store store)
        finally (return (list (median cold) (median hot) count))))

(defun measure-updates (percent options)
  "Opening the only store makes HotSpot compile every write again, so the benchmark runs untimed at first."
  (let* ((store (lexpr-funcall #'open-store *file* options))
         (parts (store-root store 'parts)))
    (setq *seed* 1)
    (traversal parts)
    (compact-store store)
    (loop with end = (+ (time:microsecond-time) *warming-microseconds*)
          while (< (time:microsecond-time) end) do (traversal parts percent) (checkpoint store))
    (compact-store store)
    (checkpoint store)
    (loop repeat *runs*
          as before = (store-statistics store ':objects-compared)
          collect (timed (traversal parts percent)) into running
          collect (timed (checkpoint store)) into logging
          collect (- (store-statistics store ':objects-compared) before) into compared
          finally (close-store store) (return (list (median running) (median logging) (median compared))))))

(defun report (title)
  (format t "~&~A~%Benchmark  Faults     Cold      Hot   Faults~%" title)
  ;; While another store stays open, opening and closing one leaves HotSpot's code alone.
  (with-open-store (idle *idle-file*)
    (dolist (benchmark '(look-up traversal))
      (dolist (faults '(:tag :block :trap))
        (format t "~10A ~6A~{~9D~}~%" benchmark faults (errset-value #'measure-faults benchmark faults)))))
  (format t "Updated Updates      Running  Checkpoint    Compared~%")
  (dolist (percent '(0 5 100))
    (dolist (updates '((:set) (:object) (:card :card-size 16) (:card :card-size 256) (:card :card-size 4096) (:trap)))
      (format t "~6D% ~6A~4A~{~10D  ~}~%" percent (car updates) (or (third updates) "")
              (errset-value #'measure-updates percent (cons ':updates updates))))))

(defun errset-value (function &rest arguments)
  "Nil, after a message, where the host refuses traps."
  (car (errset (apply function arguments))))

(mapc #'compile '(pick neighbour build look-up traverse traversal))
(build)
(report "Warming up")
(report "Measured")
(deletef *file*)
(deletef *idle-file*)
