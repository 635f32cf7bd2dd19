;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: process-flavors subprimitives -*-
;;; The MAR and variable monitoring (sections 26.7 and 26.8). data/Watches sets the traps, and
;;; reports each reference just after it has taken place.

(si:public set-mar clear-mar mar-mode monitor-variable unmonitor-variable)

;;; The kinds of reference, as bits
(defconst *read-reference* 1)
(defconst *write-reference* 2)
(defconst *binding-reference* 4)
(defconst *cdr-reference* 8)

(defvar *trapped-references* nil
  "Newest first, each (trap kind location old new). The last two are lists of an object, or nil if there is none.")

(defvar *mar-mode* nil)
(defvar *mar-traps* nil)
(defvar *mar-suspended* nil "True while a break of the MAR is being handled, and in the debugger.")
(defvar *monitors* nil "A list of (trap variable function).")

(defun handle-trapped-references ()
  (dolist (reference (without-interrupts (reverse (prog1 *trapped-references* (setq *trapped-references* nil)))))
    (let ((monitor (assq (car reference) *monitors*)))
      (cond (monitor (if (fifth reference) (funcall (third monitor) (car (fourth reference)) (car (fifth reference)))))
            ((and (memq (car reference) *mar-traps*) (not *mar-suspended*))
             (let ((*mar-suspended* t))
               (apply #'mar-break (cdr reference))))))))

;;; The MAR

(defun mar-break (kind location old new)
  "A write is taken back until the error is proceeded."
  (cond ((= kind *read-reference*)
         (cerror ':yes nil ':mar-break "The MAR trapped a read of ~*~A" location (mar-place-name location)))
        (t (if (and old new) (rplacd location (car old)))
           (and (neq (cerror ':yes nil ':mar-break "The MAR trapped a write ~*~@[of ~{~S~} ~]into ~A"
                             location new (mar-place-name location))
                     ':inhibit)
                old new
                (rplacd location (car new))))))

(defun mar-place-name (location)
  (let ((owner (and (locativep location) (%find-structure-header location))))
    (cond ((listp location) (format nil "the cdr of ~S" location))
          ((and (symbolp owner) (eq location (%make-pointer-offset dtp-locative owner 1)))
           (format nil "the variable ~S" owner))
          (t (format nil "~S" location)))))

(defun mar-cells (location count)
  "Locatives to the cells that so many words of an object stand for."
  (cond ((zerop count) nil)
        ((listp location)
         (do ((rest location (cdr rest)) (cells nil (cons (car-location rest) cells)) (left count (1- left)))
             ((or (atom rest) (zerop left)) (nreverse cells))))
        (t (let ((first (cond ((locativep location) location)
                              ((arrayp location)
                               (apply #'aloc (cons location (mapcar #'(lambda (ignore) 0) (array-dimensions location)))))
                              ((or (symbolp location) (instancep location)) (%make-pointer-offset dtp-locative location 1))
                              (t (ferror ':wrong-type-argument "~1G~S has no cells for the MAR to watch" nil location)))))
             (do ((offset (1- count) (1- offset))
                  (cells nil (cons (if (zerop offset) first (%make-pointer-offset dtp-locative first offset)) cells)))
                 ((minusp offset) cells))))))

(defun set-mar (location cycle-type &optional (n-words 1))
  "Makes it an error to read (:READ), write (:WRITE) or do either (T) to some cells, in place of those set before."
  (check-arg cycle-type (or (eq cycle-type t) (name-is cycle-type 'read) (name-is cycle-type 'write))
             ":READ, :WRITE or T")
  (check-arg n-words (and (fixnump n-words) (plusp n-words)) "a positive fixnum")
  (clear-mar)
  (let* ((mode (or (eq cycle-type t) (keyword-named cycle-type)))
         (cells (mar-cells location n-words))
         (kinds (+ (if (eq mode ':write) 0 *read-reference*)
                   (if (eq mode ':read) 0 (+ *write-reference* *binding-reference* (if (listp location) *cdr-reference* 0))))))
    (setq %mar-low (%pointer (car cells))
          %mar-high (%pointer (car (last cells)))
          *mar-mode* mode)
    (let ((*mar-suspended* t))
      (dolist (cell cells) (push (%watch-cell cell kinds nil) *mar-traps*)))
    t))

(defun clear-mar ()
  "Turns the MAR off."
  (do () ((null *mar-traps*)) (%unwatch-cell (pop *mar-traps*)))
  (setq %mar-low -1 %mar-high -2 *mar-mode* nil))

(defun mar-mode ()
  "What the MAR traps: :READ, :WRITE, T for both, or nil."
  *mar-mode*)

;;; Monitoring

(defun monitor-variable (variable &optional current-value-cell-only-p monitor-function)
  "Has a function called on the old and new values whenever a special variable is set. By default it prints them."
  (check-arg variable (and (symbolp variable) (not (memq variable '(nil t)))) "a variable")
  (unmonitor-variable variable)
  (push (list (%watch-cell (%make-pointer-offset dtp-locative variable 1) *write-reference* current-value-cell-only-p)
              variable
              (or monitor-function
                  #'(lambda (old new) (format trace-output "~&~S changed from ~S to ~S~%" variable old new))))
        *monitors*)
  t)

(defun unmonitor-variable (&optional variable)
  "Stops monitoring a variable, or all of them."
  (dolist (monitor *monitors*)
    (when (or (null variable) (eq variable (second monitor)))
      (setq *monitors* (remq monitor *monitors*))
      (%unwatch-cell (first monitor)))))

(dolist (name '(handle-trapped-references mar-break))
  (putprop name t ':error-reporter))
