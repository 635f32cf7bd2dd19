;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Calls each public primitive on objects of every type, chosen at random. It may return or signal an error, but Java
;;; reads and writes the heap unchecked, so a missing check of an argument shows as a crash or as a damaged heap.

(defflavor specimen-flavor ((slot 1)) ())
(defstruct (specimen-structure :named) specimen-slot)
(defvar specimen-variable 1)
(defun specimen-function (&rest ignore) nil)

(defvar *choices* nil "The array that RANDOM draws from.")

(defmacro one-of (&rest forms)
  `(selectq (random ,(length forms) *choices*) ,@(loop for form in forms for number from 0 collect (list number form))))

(defun specimen-number ()
  (one-of 0 0 1 1 2 3 -1 65 300 70000 -70000 (1- (ash 1 55)) (- (ash 1 55)) (ash 1 70) (- (ash 1 70))
          1.5 -2.5 0.0 1.0e300 (small-float 2) (%div 1 3)))

(defun specimen-symbol ()
  (one-of nil nil t (make-symbol "A") (make-symbol "") ':size ':type ':area ':test ':leader-length ':leader-list
          ':displaced-to ':displaced-index-offset ':initial-value ':named-structure-symbol 'art-string 'art-4b))

(defun specimen-list ()
  (one-of (list (specimen)) (list (specimen) (specimen)) (cons (specimen) (specimen)) (list 1 2 3) (list* 1 2 3)
          (list (cons 1 2) (list 3 4)) (list 'lambda nil 1)))

(defun specimen-array ()
  (one-of (string-append "") (string-append "abc") (make-array 4 ':type 'art-string ':leader-list '(2))
          (make-array 3) (make-array 0) (make-array '(2 2)) (make-array 40 ':type 'art-1b)
          (make-array '(32 32) ':type 'art-1b) (make-array 3 ':type 'art-float) (make-array 3 ':type 'art-q-list)
          (make-array 3 ':leader-list (list (specimen))) (make-array 5 ':displaced-to (make-array 2))))

(defun specimen-of-another-type ()
  (one-of (make-specimen-structure) (make-instance 'specimen-flavor) (make-hash-table) (make-plane 2)
          (locf (car (list 1))) #'list #'specimen-function (closure '(specimen-variable) #'specimen-function)
          (let ((captured 1)) #'(lambda (&rest ignore) captured)) (make-stack-group "Specimen") (copy-readtable)
          (fs:parse-pathname "specimen.text")))

(defun specimen ()
  (one-of (specimen-number) (specimen-number) (specimen-symbol) (specimen-list) (specimen-array) (specimen-of-another-type)))

(defconst *left-out* '(*unwind-stack)
  "Those whose proper work is to wait, to leave, or to change what this program depends on.")

(defun public-primitives ()
  (let ((names nil))
    (do-local-symbols (name "GLOBAL")
      (if (and (fboundp name)
               (typep (fsymeval name) ':microcode-function)
               (not (string-search "%" name))
               (not (memq name *left-out*))
               (not (memq '&quote (arglist name))))
          (push name names)))
    (sort names #'string-lessp)))

(defun random-arguments (name)
  (let* ((info (args-info name))
         (least (ldb %%arg-desc-min-args info))
         (most (+ (ldb %%arg-desc-max-args info) (if (bit-test %arg-desc-evald-rest info) 4 0))))
    (loop repeat (+ least (random (1+ (- most least)) *choices*)) collect (specimen))))

(defun failure-of-call (name arguments)
  "The text of the error, if there is one. The results are printed, which shows that they are objects."
  (let ((standard-output 'si:null-stream) (standard-input 'si:null-stream) (prinlevel 3) (prinlength 3))
    (condition-case (error)
        (progn (prin1 (multiple-value-list (apply name arguments))) nil)
      (error (send error ':report-string)))))

(defun call-with-wrong-arguments (calls seed &optional (names (public-primitives)))
  "Prints the name of each primitive, followed by its first internal error if it has one."
  (let ((*choices* (si:random-create-array 71 35 seed)))
    (dolist (name names)
      (print name)
      (send standard-output ':force-output)
      (loop repeat calls
            as text = (failure-of-call name (random-arguments name))
            when (and text (string-search "Internal error" text)) return (princ text))))
  (si:verify-heap))
